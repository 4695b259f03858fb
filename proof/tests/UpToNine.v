(** The quick part of UpToTen.v, and a check that the statement's codes can exist at all. *)
From Sidon Require Import base.Space lemmas.Codes.
From Sidon.generated Require t1.Result t2.Result t3.Result t4.Result t5.Result.
From Sidon.generated Require t6.Result t7.Result t8.Result t9.Result.

Lemma repetition_code : has_code 5 1 5.
Proof.
exists (const_mx 1%R) => x /eqP/rV0Pn[i]; rewrite ord1 => nonzero.
rewrite -[X in X <= _](card_ord 5); apply/subset_leq_card/subsetP => j _.
by rewrite inE mxE big_ord1 mxE mulr1.
Qed.

Theorem result :
  [/\ smax_is 1 2, smax_is 2 3, smax_is 3 4, smax_is 4 6 & smax_is 5 7] /\
  [/\ smax_is 6 9, smax_is 7 12, smax_is 8 18, smax_is 9 24 & ~ has_code 24 15 5].
Proof.
split.
  exact (And5 t1.Result.result t2.Result.result t3.Result.result t4.Result.result t5.Result.result).
exact (And5 t6.Result.result t7.Result.result t8.Result.result t9.Result.result
            (@no_code 15 9 t9.Result.result)).
Qed.
