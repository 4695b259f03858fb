(** Lemma 1 (codes): at distance 5, the parity-check columns and zero are a Sidon set. *)
From Sidon Require Import base.SidonLists.
Local Open Scope ring_scope.

Section Weights.
Variable n : nat.
Implicit Types x y : vector n.

Lemma weight0 : weight (0 : vector n) = 0%N.
Proof. by apply: eq_card0 => i; rewrite !inE mxE. Qed.

Lemma weight_add x y : (weight (x + y) <= weight x + weight y)%N.
Proof.
apply: leq_trans (leq_card_setU _ _); apply/subset_leq_card/subsetP => i.
by rewrite !inE mxE F2_add; case: (x 0 i != 0).
Qed.

Lemma weight_frame x : x \in frame n -> (weight x <= 1)%N.
Proof.
rewrite inE => /predU1P[->|/mapP[i _ ->]]; first by rewrite weight0.
apply: leq_trans (eq_leq (cards1 i)).
by apply/subset_leq_card/subsetP => j; rewrite !inE unit_vector_entry.
Qed.

Lemma frame_sidon : sidon_list (frame n).
Proof.
rewrite /frame; elim: (enum 'I_n) (enum_uniq 'I_n) => [_|i rest IH /andP[fresh /IH {}IH]].
  by split=> // a b c d; rewrite !inE => /eqP-> /eqP->; rewrite eqxx.
apply: (@sidon_perm _ [:: unit_vector i, 0 & [seq unit_vector j | j <- rest]]).
  by apply/permP => P /=; rewrite addnCA.
(* Only e_i has coordinate i. *)
have others x : x \in 0 :: [seq unit_vector j | j <- rest] -> dot (unit_vector i) x = false.
  rewrite inE => /predU1P[->|/mapP[j later ->]]; first exact: dot0r.
  by rewrite dot_unit unit_vector_entry; apply: contraNF fresh => /eqP <-.
apply/sidon_cons; split=> // a b c /others a0 /others b0 /others c0 /(congr1 (dot (unit_vector i))).
by rewrite !dotDr a0 b0 c0 dot_unit unit_vector_entry eqxx.
Qed.

End Weights.

(** H is the transpose of the usual parity-check matrix. *)
Lemma parity_check_matrix k t (G : 'M['F_2]_(k, k + t)) :
  row_free G -> exists H : 'M_(k + t, t), forall x : vector (k + t), x *m H = 0 -> (x <= G)%MS.
Proof.
move=> /eqP rankG; have rankK : \rank (cokermx G) = t by rewrite mxrank_coker rankG addKn.
move: (col_base _) (row_base _) (mulmx_base (cokermx G)); rewrite rankK => H R HR.
by exists H => x xH; rewrite submxE -HR mulmxA xH mul0mx.
Qed.

Theorem codes k t : has_code (k + t) k 5 -> has_sidon t (k + t).+1.
Proof.
case=> G distance.
have light_is_zero x : (weight (x *m G) < 5)%N -> x = 0 :> vector k.
  by apply: contraTeq => /eqP/distance; rewrite leqNgt.
have /parity_check_matrix[H checks] : row_free G.
  by apply: inj_row_free => x xG; apply: light_is_zero; rewrite xG weight0.
apply/has_sidonP; exists [seq x *m H | x <- frame (k + t)].
split; last by rewrite /= !size_map -enumT size_enum_ord.
apply: sidon_map (frame_sidon _) => a b c d.
move=> /weight_frame wa /weight_frame wb /weight_frame wc /weight_frame wd same.
have /checks/submxP[x word] : (a + b + (c + d)) *m H = 0 by rewrite !mulmxDl same addxx.
apply/eqP; rewrite -addx_eq0 word (light_is_zero x) ?mul0mx // -word.
apply: leq_ltn_trans (weight_add _ _) _.
by apply: (@leq_add _ _ 2 2); apply: leq_trans (weight_add _ _) _; exact: (@leq_add _ _ 1 1).
Qed.

Corollary no_code k t : smax_is t (k + t) -> ~ has_code (k + t) k 5.
Proof. by case=> _ largest /codes/largest; rewrite ltnn. Qed.
