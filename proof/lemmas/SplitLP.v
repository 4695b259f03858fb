(** Lemmas 16a and 16b (the split LP): Delsarte's inequalities, split over any number of layers.

    The sums here run over the normals of the whole space. So the layers need no coordinates, and
    every choice of two or four points vanishes. In return, the few normals that are constant on
    each layer must be set apart, as u = 0 is on paper. *)
From Sidon Require Export base.SidonLists.
From mathcomp Require Import ssrnum ssrZ.
Import Order.TTheory Num.Theory.
Local Open Scope ring_scope.

(** * What the checker computes *)

(** The coefficients of (1 + sign z) p(z), with [carry] as the one before the first of p. *)
Fixpoint times_linear (sign carry : Z) (p : seq Z) : seq Z :=
  if p is c :: higher then c + sign * carry :: times_linear sign c higher else [:: sign * carry].

(** How many points of a layer have u.x = 0, and how many have u.x = 1. *)
Definition parting := (nat * nat)%type.
Definition profile := seq parting.

Definition part (p : parting) (b : bool) : nat := if b then p.2 else p.1.

(** Entry j is K_j. *)
Definition krawtchouk (p : parting) : seq Z :=
  iter p.2 (times_linear (-1) 0) (iter p.1 (times_linear 1 0) [:: 1]).

(** A choice says how many points are taken from each layer. *)
Definition choice := seq nat.

Fixpoint product (rows : seq (seq Z)) (j : choice) : Z :=
  (if rows is row :: rest then row`_(head 0%N j) * product rest (behead j) else 1)%R.

(** The weighted sum P at a profile. *)
Definition weighted (multipliers : seq (choice * Z)) (w : profile) : Z :=
  let rows := map krawtchouk w in
  (foldr (fun term sum => term.2 * product rows term.1 + sum) 0 multipliers)%R.

Record lp_proof := LpProof {
  multipliers : seq (choice * Z);
  (** A bound on P at the normals that are constant on each layer. *)
  at_zero : Z;
  (** A bound on P at the others. *)
  elsewhere : Z
}.

Fixpoint profiles (shape : seq nat) : seq profile :=
  if shape is n :: rest then [seq (n - w, w)%N :: p | w <- iota 0 n.+1, p <- profiles rest]
  else [:: [::]].

(** [constant] normals have one of the profiles [whole], and the others a [possible] one. *)
Definition check_lp t (shape : seq nat) (constant : nat) (whole : seq profile)
    (possible : pred profile) (proof : lp_proof) : bool :=
  let: LpProof ys at_zero elsewhere := proof in
  let is_allowed (term : choice * Z) :=
    (size term.1 == size shape) && ((0 <= term.2) || (sumn term.1 \in [:: 2; 4]%N)) in
  [&& all is_allowed ys,
      all (fun w => weighted ys w <= at_zero) whole,
      every (fun w => if possible w then weighted ys w <= elsewhere else true) (profiles shape)
    & at_zero *+ constant + elsewhere *+ (2 ^ t - constant) < 0].

(** * Why it is sound *)

Lemma nth_times_linear sign carry p j :
  (times_linear sign carry p)`_j = p`_j + sign * (carry :: p)`_j.
Proof.
by elim: p carry j => [|c p IH] carry [|j] //=; rewrite nth_nil mulr0.
Qed.

Lemma times_linear_comm r s p :
  times_linear r 0 (times_linear s 0 p) = times_linear s 0 (times_linear r 0 p).
Proof.
have longer sign carry q : size (times_linear sign carry q) = (size q).+1.
  by elim: q carry => //= c q -> .
apply: (@eq_from_nth _ 0) => [|j _]; first by rewrite !longer.
case: j => [|j]; rewrite !nth_times_linear /= ?nth_times_linear ?mulr0 //.
by rewrite !mulrDr mulrCA addrACA.
Qed.

Section Sums.
Variable t : nat.
Implicit Types (u x : vector t) (X : seq (vector t)) (layers : seq (seq (vector t))).

Definition profile_of layers u : profile := [seq (half u false X, half u true X) | X <- layers].

Lemma profile_listed layers u : profile_of layers u \in profiles (map size layers).
Proof.
elim: layers => // X layers IH; apply/allpairsP; exists (half u true X, profile_of layers u).
by rewrite mem_iota -(halves u true X) /= addKn ltnS leq_addr.
Qed.

(** (-1)^(u.x) *)
Definition character u x : Z := if dot u x then -1 else 1.

Lemma characterD u x y : character u (x + y) = character u x * character u y.
Proof. by rewrite /character dotDr; case_dots. Qed.

Lemma character_sum x : x != 0 -> \sum_u character u x = 0.
Proof.
case/(sides_inhabited true) => v; rewrite dotC => flips.
suff : \sum_u character u x = - \sum_u character u x by move: (\sum_u _); lia.
rewrite [LHS](reindex_inj (addIr v)) -sumrN; apply: eq_bigr => u _.
by rewrite /character dotDl flips; case_dots.
Qed.

(** The sum of each way to take j points of X; then the same for a choice from several layers. *)
Fixpoint sums_of X (j : nat) : seq (vector t) :=
  match j, X with
  | 0%N, _ => [:: 0]
  | _, [::] => [::]
  | j'.+1, x :: rest => sums_of rest j ++ map (+%R x) (sums_of rest j')
  end.

Fixpoint chosen_sums layers (j : choice) : seq (vector t) :=
  if layers is X :: rest then
    [seq x + y | x <- sums_of X (head 0%N j), y <- chosen_sums rest (behead j)]
  else [:: 0].

Lemma krawtchouk_sum u X j :
  (krawtchouk (half u false X, half u true X))`_j = \sum_(x <- sums_of X j) character u x.
Proof.
have sum0 Y : \sum_(x <- sums_of Y 0) character u x = 1.
  by case: Y => [|y Y]; rewrite big_seq1 /character dot0r.
elim: X j => [|x X IH] j; first by case: j => [|j]; rewrite ?sum0 //= big_nil nth_nil.
have -> : krawtchouk (half u false (x :: X), half u true (x :: X)) =
          times_linear (character u x) 0 (krawtchouk (half u false X, half u true X)).
  rewrite /krawtchouk /character /=; case: (dot u x) => //=; rewrite add0n.
  by elim: (half u true X) => //= w ->; rewrite times_linear_comm.
rewrite nth_times_linear IH; case: j => [|j]; first by rewrite !sum0 mulr0.
rewrite /= IH big_cat big_map mulr_sumr; congr (_ + _).
by apply: eq_bigr => y _; rewrite characterD.
Qed.

Lemma product_sum u layers j :
  product (map krawtchouk (profile_of layers u)) j = \sum_(x <- chosen_sums layers j) character u x.
Proof.
elim: layers j => [|X layers IH] j /=; first by rewrite big_seq1 /character dot0r.
rewrite IH krawtchouk_sum big_allpairs_dep big_distrlr /=.
by do 2![apply: eq_bigr => ? _]; rewrite characterD.
Qed.

Definition is_sum_of X (j : nat) x := exists Y, [/\ subseq Y X, size Y = j & x = \sum_(y <- Y) y].

Lemma sums_ofP X j x : x \in sums_of X j -> is_sum_of X j x.
Proof.
elim: X j x => [|y X IH] [|j] x //; try by rewrite inE => /eqP ->; exists [::]; rewrite big_nil.
rewrite /= mem_cat => /orP[/IH[Y [sub ? ?]] | /mapP[_ /IH[Y [sub <- ->]] ->]].
  by exists Y; split=> //; exact: subseq_trans sub (subseq_cons _ _).
by exists (y :: Y); rewrite big_cons /= eqxx.
Qed.

Lemma chosen_sumsP layers j x :
  size j = size layers -> x \in chosen_sums layers j -> is_sum_of (flatten layers) (sumn j) x.
Proof.
elim: layers j x => [|X layers IH] [|k j] x //.
  by rewrite inE => _ /eqP ->; exists [::]; rewrite big_nil.
case=> /IH {}IH /allpairsP[[y z] [/= /sums_ofP[Y [? <- ->]] /IH[Y' [? <- ->]] ->]].
by exists (Y ++ Y'); rewrite cat_subseq // size_cat big_cat.
Qed.

(** Lemma 16a. S_j is never negative, and is zero for two or four points of a Sidon set. *)
Definition delsarte_sum layers j := \sum_u product (map krawtchouk (profile_of layers u)) j.

Lemma delsarte_sumE layers j :
  delsarte_sum layers j = \sum_(x <- chosen_sums layers j) \sum_u character u x.
Proof. by rewrite exchange_big; apply: eq_bigr => u _; exact: product_sum. Qed.

Lemma delsarte_sum_ge0 layers j : 0 <= delsarte_sum layers j.
Proof.
rewrite delsarte_sumE; apply: sumr_ge0 => x _; have [->|/character_sum -> //] := eqVneq x 0.
by apply: sumr_ge0 => u _; rewrite /character dot0r.
Qed.

Lemma delsarte_sum_eq0 layers j :
  sidon_list (flatten layers) -> size j = size layers -> sumn j \in [:: 2; 4]%N ->
  delsarte_sum layers j = 0.
Proof.
move=> sidonS fits few; rewrite delsarte_sumE big1_seq // => x.
move=> /(chosen_sumsP fits)[Y [sub sizeY ->]].
by apply/character_sum/sidon_no_zero_sum; [exact: sidon_subseq sidonS | rewrite sizeY].
Qed.

(** Lemma 16b. The sum of P over all normals is not negative, so it cannot be bounded below zero. *)
Theorem split_lp layers (constant : seq (vector t)) whole (possible : pred profile) proof :
  sidon_list (flatten layers) -> uniq constant ->
  (forall u, u \in constant -> profile_of layers u \in whole) ->
  (forall u, u \notin constant -> possible (profile_of layers u)) ->
  ~ check_lp t (map size layers) (size constant) whole possible proof.
Proof.
case: proof => ys at_zero elsewhere sidonS /card_uniqP count_constant is_whole is_possible.
rewrite /check_lp everyE size_map => /and4P[allowed /allP bound_whole /allP bound_possible].
apply/negP; rewrite -leNgt; apply: (@le_trans _ _ (\sum_u weighted ys (profile_of layers u))).
  elim: ys allowed {bound_whole bound_possible} => [|[j y] ys IH] /=; first by rewrite big1.
  case/andP=> /andP[/eqP fits sign] /IH rest; rewrite big_split -mulr_sumr; apply: addr_ge0 rest.
  case/orP: sign => [y_ge0|few]; first exact: mulr_ge0 (delsarte_sum_ge0 _ _).
  by rewrite -/(delsarte_sum _ _) delsarte_sum_eq0 ?mulr0.
rewrite (bigID (mem constant)) -card_space -(cardC (mem constant)) -count_constant addKn.
rewrite -!sumr_const; apply: ler_add; apply: ler_sum => u; first by move/is_whole/bound_whole.
by move/is_possible => can; have := bound_possible _ (profile_listed layers u); rewrite can.
Qed.

End Sums.
