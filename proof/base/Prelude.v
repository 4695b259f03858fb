(** The libraries and settings that every file shares. *)
From Coq Require Export ZArith.
From mathcomp Require Export all_ssreflect ssralg zmodp matrix mxalgebra zify.
From Sidon Require Export Statement.
Export GRing.Theory.

#[export] Set Implicit Arguments.
#[export] Unset Strict Implicit.
#[export] Unset Printing Implicit Defensive.

(** With this, a comparison of counts becomes one of Booleans, point by point. *)
Lemma count_as_sum T (P : pred T) s : count P s = \sum_(x <- s) P x.
Proof. by elim: s => [|x s IH]; rewrite ?big_nil ?big_cons //= IH. Qed.

Definition both_cases (P : pred bool) := P false && P true.

Lemma both_casesP P : both_cases P -> forall b, P b.
Proof. by case/andP=> ? ? []. Qed.

(** Proves a Boolean formula, for all values of the Booleans in front of it, by evaluating it. *)
Ltac truth_table :=
  let rec gather :=
    lazymatch goal with
    | |- forall _, _ => let b := fresh "b" in intro b; gather; revert b; apply: both_casesP
    | _ => idtac
    end in
  gather; vm_compute; reflexivity.

(** [all], but it stops at the first failure: the virtual machine evaluates both sides of [&&]. *)
Fixpoint every T (P : pred T) (s : seq T) : bool :=
  if s is x :: rest then (if P x then every P rest else false) else true.

Lemma everyE T (P : pred T) s : every P s = all P s.
Proof. by elim: s => //= x s ->. Qed.

Lemma all2_partner (S : eqType) T (r : S -> T -> bool) s hints x :
  all2 r s hints -> x \in s -> exists hint, r x hint.
Proof.
elim: s hints => [|y s IH] [|hint hints] //= /andP[here later].
by rewrite inE => /predU1P[->|]; [exists hint | exact: IH later].
Qed.
