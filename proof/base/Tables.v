(** Sets of words in an array. The checker prunes only by what is marked, so all that matters is
    that nothing is marked by mistake. A table that is too short merely loses marks. *)
From Coq Require Import PArray.
From Sidon Require Export base.Words.

Definition table := array bool.

Notation marked T w := (PArray.get (T : table) w).

Definition blank (d : nat) : table := make (PrimInt63.lsl (word_of_nat 1) (word_of_nat d)) false.

Definition mark (w : word) (T : table) : table := set T w true.

(** Marks x + p for each p of the list. *)
Fixpoint mark_shifted (x : word) (ps : seq word) (T : table) : table :=
  if ps is p :: rest then mark_shifted x rest (set T (xor x p) true) else T.

Definition mark_sumset (xs ps : seq word) (T : table) : table := foldr (mark_shifted^~ ps) T xs.

Fixpoint mark_pair_sums (ps : seq word) (T : table) : table :=
  if ps is p :: rest then mark_pair_sums rest (mark_shifted p rest T) else T.

Lemma marked_blank d w : marked (blank d) w = false.
Proof. exact: get_make. Qed.

Lemma marked_mark v T w : marked (mark v T) w -> w = v \/ marked T w.
Proof. by case: (v =P w) => [|distinct]; [left | rewrite get_set_other //; right]. Qed.

Lemma marked_shifted x ps T w :
  marked (mark_shifted x ps T) w -> (exists2 p, p \in ps & w = xor x p) \/ marked T w.
Proof.
elim: ps T => [|p ps IH] T; first by right.
case/IH=> [[q later ->]|/marked_mark[->|]]; last by right.
  by left; exists q; rewrite // inE later orbT.
by left; exists p; rewrite ?mem_head.
Qed.

Lemma marked_sumset d xs ps w :
  marked (mark_sumset xs ps (blank d)) w -> exists x p, [/\ x \in xs, p \in ps & w = xor x p].
Proof.
elim: xs => [|x xs IH]; first by rewrite marked_blank.
case/marked_shifted=> [[p ? ?]|/IH[y [p [later ? ?]]]]; first by exists x, p; rewrite mem_head.
by exists y, p; rewrite inE later orbT.
Qed.
