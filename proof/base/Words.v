(** Points as machine words: bit i is coordinate i, and addition is XOR. *)
From Coq Require Import Uint63.
From Sidon Require Export base.Space.
Local Open Scope ring_scope.

Notation word := PrimInt63.int.
Notation xor := PrimInt63.lxor.

Lemma word_eqP : Equality.axiom PrimInt63.eqb.
Proof. by move=> x y; apply: (iffP idP) => /eqb_spec. Qed.
Canonical word_eqType := EqType word (EqMixin word_eqP).

(** A word has room for this many coordinates. *)
Definition word_size := 63%N.

Definition zero : word := 0%uint63.
Definition word_of_nat (i : nat) : word := of_Z (Z.of_nat i).
Definition positions (d : nat) : seq word := map word_of_nat (iota 0 d).
Definition unit_words (d : nat) : seq word := map (PrimInt63.lsl 1) (positions d).

(** The sum of those columns at whose positions x has a one. *)
Fixpoint combine (positions columns : seq word) (x : word) : word :=
  match positions, columns with
  | i :: positions, c :: columns =>
      let rest := combine positions columns x in if bit x i then xor c rest else rest
  | _, _ => zero
  end.

(** All sums of the given words, so that the units give the space in ascending order. *)
Fixpoint span (basis : seq word) : seq word :=
  if basis is b :: rest then flatten [seq [:: x; xor b x] | x <- span rest] else [:: zero].
Definition space (d : nat) : seq word := span (unit_words d).

(** Whether x has no bit beyond its d coordinates. *)
Definition in_space (d : nat) (x : word) : bool := combine (positions d) (unit_words d) x == x.

Definition below (x y : word) : bool := PrimInt63.ltb x y.

Lemma below_total x y : x != y -> below x y || below y x.
Proof.
move/eqP=> distinct; rewrite /below; case: ltbP => // ?; case: ltbP => // ?.
by case: distinct; apply: to_Z_inj; lia.
Qed.

Lemma below_irreflexive : irreflexive below.
Proof. by move=> x; rewrite /below; case: ltbP => //; lia. Qed.

Lemma below_trans : transitive below.
Proof. by move=> y x z /ltbP ? /ltbP ?; apply/ltbP; lia. Qed.

Lemma bit_xor x y i : bit (xor x y) i = bit x i (+) bit y i.
Proof. by rewrite lxor_spec; do 2!case: (bit _ _). Qed.

Notation fold_in by_bits y := (xor y (PrimInt63.lsr y by_bits%uint63)).

(** The product u.x, by folding 16 bits in halves. Soundness asks only that it is additive. *)
Definition parity (u x : word) : bool :=
  let y := PrimInt63.land u x in
  let y := fold_in 8 y in let y := fold_in 4 y in let y := fold_in 2 y in let y := fold_in 1 y in
  if PrimInt63.eqb (PrimInt63.land y 1) 0 then false else true.

Lemma parity_xor u x y : parity u (xor x y) = parity u x (+) parity u y.
Proof.
have low_bit w : (if PrimInt63.eqb (PrimInt63.land w 1) 0 then false else true) = bit w 0.
  by rewrite -[bit w 0]negbK -[~~ bit w 0]is_even_bit.
have fold_xor n v w : fold_in n (xor v w) = xor (fold_in n v) (fold_in n w).
  by apply: bit_ext => i; rewrite !(bit_xor, bit_lsr) addbACA; case: ifP.
have and_xor : PrimInt63.land u (xor x y) = xor (PrimInt63.land u x) (PrimInt63.land u y).
  by apply: bit_ext => i; rewrite !(bit_xor, land_spec) andb_addr.
rewrite /parity !low_bit and_xor -bit_xor.
by rewrite (fold_xor 8%uint63) (fold_xor 4%uint63) (fold_xor 2%uint63) (fold_xor 1%uint63).
Qed.

Lemma bit_unit i j :
  (i < word_size)%N -> (j < word_size)%N ->
  bit (PrimInt63.lsl 1 (word_of_nat i)) (word_of_nat j) = (i == j).
Proof.
pose agrees i j := bit (PrimInt63.lsl 1 (word_of_nat i)) (word_of_nat j) == (i == j).
have /allrelP all_agree : allrel agrees (iota 0 word_size) (iota 0 word_size) by vm_compute.
by move=> small_i small_j; apply/eqP/all_agree; rewrite mem_iota.
Qed.

Section Words.
Variable d : nat.
Implicit Types x y : vector d.

Definition point (w : word) : vector d := \row_i (bit w (word_of_nat i))%:R.

(** The sum of those of the words [f i] for which [chosen i] holds. *)
Let sum_words (f : nat -> word) (chosen : pred nat) (indices : seq nat) : word :=
  foldr (fun i rest => if chosen i then xor (f i) rest else rest) zero indices.

Let coordinate x (i : nat) : bool := if insub i is Some j then x 0 j != 0 else false.

Definition word_of x : word :=
  sum_words (fun i => PrimInt63.lsl 1 (word_of_nat i)) (coordinate x) (iota 0 d).

Lemma point_entry w i : (point w 0 i != 0) = bit w (word_of_nat i).
Proof. by rewrite mxE; case: (bit _ _). Qed.

Lemma point_xor v w : point (xor v w) = point v + point w.
Proof. by apply/rowP => i; apply: F2_eq; rewrite [in RHS]mxE F2_add !point_entry bit_xor. Qed.

Lemma point_zero : point zero = 0.
Proof. by apply/rowP => i; rewrite !mxE bit_0. Qed.

Lemma word_of_add x y : word_of (x + y) = xor (word_of x) (word_of y).
Proof.
apply: bit_ext => n; rewrite bit_xor /word_of.
elim: (iota 0 d) => [|i rest IH] /=; first by rewrite bit_0.
have -> : coordinate (x + y) i = coordinate x i (+) coordinate y i.
  by rewrite /coordinate; case: insub => // j; rewrite mxE F2_add.
have bit_step (b : bool) c w : bit (if b then xor c w else w) n = b && bit c n (+) bit w n.
  by case: b; rewrite ?bit_xor.
by rewrite !bit_step IH andb_addl addbACA.
Qed.

Lemma word_of0 : word_of 0 = zero.
Proof. by rewrite -(addxx 0) word_of_add; apply: bit_ext => n; rewrite bit_xor addbb bit_0. Qed.

Lemma word_of_in_space x : word_of x \in space d.
Proof.
rewrite /word_of /space /unit_words /positions; elim: (iota 0 d) => //= i rest IH.
by apply/flatten_mapP; eexists; first exact: IH; case: ifP; rewrite !inE eqxx ?orbT.
Qed.

Lemma combineE f w indices :
  combine (map word_of_nat indices) (map f indices) w =
  sum_words f (fun i => bit w (word_of_nat i)) indices.
Proof. by elim: indices => //= i rest ->. Qed.

Lemma point_sum f chosen :
  point (sum_words f chosen (iota 0 d)) = \sum_(i < d | chosen i) point (f i).
Proof.
rewrite -(big_mkord chosen (point \o f)) /index_iota subn0.
elim: (iota 0 d) => [|i rest IH]; first by rewrite big_nil point_zero.
by rewrite big_cons /=; case: ifP; rewrite ?point_xor IH.
Qed.

Lemma sum_of_rows x (M : 'M_d) : x *m M = \sum_(i < d | x 0 i != 0) row i M.
Proof.
rewrite mulmx_sum_row [RHS]big_mkcond; apply: eq_bigr => i _.
by case: (F2_cases (x 0 i)) => ->; rewrite ?scale0r ?scale1r.
Qed.

(** [combine] is a linear map. *)
Lemma combine_linear columns :
  size columns = d -> exists M, forall w, point (combine (positions d) columns w) = point w *m M.
Proof.
move=> fits; exists (\matrix_i point (nth zero columns i)) => w.
rewrite -{1}(mkseq_nth zero columns) fits combineE point_sum sum_of_rows.
by apply: eq_big => i; rewrite ?point_entry ?rowK.
Qed.

Lemma in_spaceP w : in_space d w -> word_of (point w) = w.
Proof.
move/eqP => {2}<-; rewrite /unit_words /positions -map_comp combineE /word_of.
have : all (gtn d) (iota 0 d) by apply/allP => i; rewrite mem_iota.
elim: (iota 0 d) => //= i rest IH /andP[small /IH ->].
by rewrite /coordinate insubT point_entry.
Qed.

Hypothesis d_fits : (d <= word_size)%N.

Lemma point_unit (i : 'I_d) : point (PrimInt63.lsl 1 (word_of_nat i)) = unit_vector i.
Proof.
apply/rowP => j; apply: F2_eq; rewrite point_entry unit_vector_entry eq_sym.
by rewrite bit_unit //; exact: leq_trans d_fits.
Qed.

Lemma point_frame : map point (zero :: unit_words d) = frame d.
Proof.
rewrite /= point_zero /unit_words /positions -val_enum_ord; congr (_ :: _).
by elim: (enum 'I_d) => //= i rest ->; rewrite point_unit.
Qed.

Lemma unit_words_in_space : all (in_space d) (unit_words d).
Proof.
have /allP each : all (fun d => all (in_space d) (unit_words d)) (iota 0 word_size.+1).
  by vm_compute.
by apply: each; rewrite mem_iota.
Qed.

Lemma word_ofK : cancel word_of point.
Proof.
move=> x; rewrite point_sum -[RHS]mulmx1 sum_of_rows.
by apply: eq_big => i; rewrite /coordinate ?valK ?point_unit ?row1.
Qed.

Lemma word_of_inj : injective word_of.
Proof. exact: can_inj word_ofK. Qed.

End Words.

Arguments word_of {d}.
