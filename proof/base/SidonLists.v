(** Sidon sets as lists, which is how the proofs and the checker hold them. *)
From Sidon Require Export base.Space.
Local Open Scope ring_scope.

(** No point is repeated, and no two pairs have the same sum. *)
Definition sidon_list t (X : seq (vector t)) : Prop :=
  uniq X /\
  forall a b c d, a \in X -> b \in X -> c \in X -> d \in X ->
    a + b = c + d -> [|| a == b, a == c | a == d].

(** The sums of the pairs of a list, for any addition. *)
Fixpoint pair_sums T (add : T -> T -> T) (X : seq T) : seq T :=
  if X is x :: rest then map (add x) rest ++ pair_sums add rest else [::].

Lemma map_pair_sums S T (f : S -> T) add add' X :
  {morph f : x y / add x y >-> add' x y} -> map f (pair_sums add X) = pair_sums add' (map f X).
Proof.
move=> fD; elim: X => //= x X <-; rewrite map_cat -!map_comp; congr (_ ++ _).
by apply: eq_map => y /=.
Qed.

Section Lists.
Variable t : nat.
Implicit Types (X Y : seq (vector t)) (x : vector t).

Lemma sidon_sub X Y : sidon_list X -> uniq Y -> {subset Y <= X} -> sidon_list Y.
Proof. by move=> [_ sums] uY sub; split=> // a b c d /sub ? /sub ? /sub ? /sub; exact: sums. Qed.

Lemma sidon_subseq X Y : subseq Y X -> sidon_list X -> sidon_list Y.
Proof. by move=> sub sX; apply: (sidon_sub sX (subseq_uniq sub sX.1)); exact: mem_subseq. Qed.

Lemma sidon_perm X Y : perm_eq Y X -> sidon_list X -> sidon_list Y.
Proof.
by move=> same sX; apply: (sidon_sub sX) => [|x]; rewrite ?(perm_uniq same) ?sX.1 ?(perm_mem same).
Qed.

(** A map that makes no new equal sums keeps a set Sidon. *)
Lemma sidon_map s (f : vector t -> vector s) X :
  (forall a b c d, a \in X -> b \in X -> c \in X -> d \in X ->
     f a + f b = f c + f d -> a + b = c + d) ->
  sidon_list X -> sidon_list (map f X).
Proof.
move=> faithful [uX sums]; split.
  rewrite map_inj_in_uniq // => a b aX bX same; apply: (addrI a).
  by apply: faithful => //; rewrite same.
move=> _ _ _ _ /mapP[a aX ->] /mapP[b bX ->] /mapP[c cX ->] /mapP[d dX ->].
by move=> /faithful-/(_ aX bX cX dX) /sums-/(_ aX bX cX dX) /or3P[] /eqP <-; rewrite eqxx ?orbT.
Qed.

(** A point that is no sum of three points of X, repeats allowed, is admissible. *)
Lemma sidon_cons x X :
  sidon_list (x :: X) <->
  sidon_list X /\ forall a b c, a \in X -> b \in X -> c \in X -> x <> a + b + c.
Proof.
split=> [sX | [[uX sums] fresh]].
  split=> [|a b c aX bX cX sum]; first exact: sidon_subseq (subseq_cons _ _) sX.
  case: sX => /andP[/negP xX _] sums; apply: xX.
  have /or3P[] : [|| x == a, x == b | x == c]; try by move/eqP ->.
  by apply: sums; rewrite ?mem_head ?inE ?aX ?bX ?cX ?orbT //; move: sum; xor_algebra.
split; first by rewrite /= uX andbT; apply/negP => xX; apply: (fresh x x x) => //; xor_algebra.
move=> a b c d; rewrite !inE.
do 4!case/predU1P=> [->|?]; rewrite ?eqxx ?orbT //; try exact: sums; move=> sum.
- by case: (fresh b c d) => //; move: sum; xor_algebra.
- by rewrite (_ : a = x) ?eqxx //; move: sum; xor_algebra.
- by rewrite (_ : a = d) ?eqxx ?orbT //; move: sum; xor_algebra.
- by rewrite (_ : a = c) ?eqxx ?orbT //; move: sum; xor_algebra.
- by case: (fresh a c d) => //; move: sum; xor_algebra.
- by rewrite (_ : a = b) ?eqxx //; move: sum; xor_algebra.
- by case: (fresh a b d) => //; move: sum; xor_algebra.
- by case: (fresh a b c) => //; move: sum; xor_algebra.
Qed.

Lemma pair_sumsP X s :
  uniq X -> reflect (exists a b, [/\ a \in X, b \in X, a != b & s = a + b]) (s \in pair_sums +%R X).
Proof.
elim: X => [_|x X IH /andP[xX /IH {}IH]] /=; first by right=> -[a [b []]].
rewrite mem_cat; apply: (iffP orP) => [[/mapP[b bX ->]|/IH[a [b [aX bX ab ->]]]]|[a [b []]]].
- by exists x, b; rewrite !inE eqxx bX orbT; split=> //; apply: contraNneq xX => ->.
- by exists a, b; rewrite !inE aX bX !orbT.
rewrite !inE => /predU1P[->|aX] /predU1P[->|bX]; rewrite ?eqxx // => ab sum.
- by left; rewrite sum map_f.
- by left; rewrite sum addrC map_f.
by right; apply/IH; exists a, b.
Qed.

Lemma sidon_pair_sums X : sidon_list X <-> uniq X /\ uniq (pair_sums +%R X).
Proof.
elim: X => [|x X IH] //; rewrite sidon_cons IH /= cat_uniq (map_inj_uniq (addrI x)).
split=> [[[uX ->] fresh] | [/andP[xX uX] /and3P[_ /hasPn new ?]]].
  rewrite uX !andbT; split; first by apply/negP => xX; apply: (fresh x x x) => //; xor_algebra.
  apply/hasPn => _ /(pair_sumsP _ uX)[a [b [aX bX _ ->]]]; apply/mapP => -[c cX sum].
  by apply: (fresh a b c) => //; move: sum; xor_algebra.
split=> // a b c aX bX cX sum; case: (eqVneq a b) => [same|ab].
  by move: xX; rewrite sum same addxx add0r cX.
have /new/mapP[] : a + b \in pair_sums +%R X by apply/pair_sumsP => //; exists a, b.
by exists c; rewrite // sum addxK.
Qed.

(** No two and no four points of a Sidon set sum to zero. *)
Lemma sidon_no_zero_sum X : sidon_list X -> size X \in [:: 2; 4]%N -> \sum_(x <- X) x != 0.
Proof.
case: X => [|a [|b [|c [|d [|//]]]]] // [uX sums] _; rewrite !big_cons big_nil addr0.
  by rewrite addx_eq0; move: uX; rewrite /= inE andbT.
case/andP: uX; rewrite !inE => distinct _; apply: contra distinct => /eqP sum.
by apply: sums; rewrite ?inE ?eqxx ?orbT //; move: sum; xor_algebra.
Qed.

(** Lists and the sets of the statement say the same. *)
Lemma has_sidonP n : has_sidon t n <-> exists X, sidon_list X /\ size X = n.
Proof.
split=> [[S [sS <-]] | [X [[uX sums] <-]]].
  exists (enum S); rewrite -cardE; do 2!split=> //; first exact: enum_uniq.
  move=> a b c d; rewrite !mem_enum => aS bS cS dS sum; apply/negPn/negP => distinct.
  apply: (sS a b c d) => //; last by move: sum; xor_algebra.
  rewrite /= !inE distinct andbT negb_or -andbA /=; move: distinct; rewrite !negb_or.
  case/and3P=> ab ac ad; apply/and3P; split;
    [apply: contra_neq ad | apply: contra_neq ac | apply: contra_neq ab] => same;
    by move: sum; rewrite same; xor_algebra.
exists [set x in X]; split; last by rewrite cardsE; apply/card_uniqP.
move=> a b c d; rewrite !inE => aX bX cX dX /andP[]; rewrite !inE => /negP distinct _ sum.
by apply/distinct/sums => //; move: sum; xor_algebra.
Qed.

Lemma has_sidon_le m n : (m <= n)%N -> has_sidon t n -> has_sidon t m.
Proof.
move=> le /has_sidonP[X [sX sizeX]]; apply/has_sidonP; exists (take m X).
by rewrite size_takel ?sizeX //; split=> //; exact: sidon_subseq (take_subseq _ _) sX.
Qed.

Lemma smax_intro n : has_sidon t n -> ~ has_sidon t n.+1 -> smax_is t n.
Proof. by move=> some none; split=> // m; case: leqP => // /has_sidon_le larger /larger. Qed.

End Lists.
