(** Lemma 16c (floors and caps): the split LP, applied to two layers and to four. *)
From Sidon Require Export lemmas.SplitLP lemmas.FourLayers.

(** * What the checker computes *)

(** The claim that no Sidon set in F_2^[dimension] has layers of these [sizes], with its proof.
    Four layers come with a [cap] on hyperplanes. For two, the first size is that cap. *)
Record exclusion := Exclusion { dimension : nat; sizes : seq nat; cap : nat; proof : lp_proof }.

Definition excludes (exclusions : seq exclusion) t (shape : seq nat) : bool :=
  has (fun e => (dimension e == t) && (sizes e == shape)) exclusions.

(** The least size that the exclusions leave to a fullest hyperplane of n points in F_2^t. *)
Definition floor exclusions t n : nat :=
  find (fun m => (n <= m + m) && ~~ excludes exclusions t [:: m; n - m]) (iota 0 n).

(** The same for a fullest flat of codimension 2. *)
Definition flat_floor exclusions t n : nat := floor exclusions t.-1 (floor exclusions t n).

Definition sides := [:: false; true].

(** All n points lie on the side b. *)
Definition one_sided (n : nat) (b : bool) : parting := if b then (0, n) else (n, 0).

(** A half of each of two layers is a hyperplane. *)
Definition possible_of_two (cap : nat) (w : profile) : bool :=
  if w is [:: A; B] then allrel (fun a b => part A a + part B b <= cap) sides sides else false.

Definition check_two_layers t m rest : lp_proof -> bool :=
  let whole := [seq [:: one_sided m a; one_sided rest b] | a <- sides, b <- sides] in
  check_lp t [:: m; rest] 2 whole (possible_of_two m).

(** The ways to give each of four layers a side, with an even number of ones. *)
Definition even_sides : seq (bool * bool * bool * bool) :=
  [seq (r, r (+) pq.2, r (+) pq.1, r (+) pq.1 (+) pq.2)
  | r <- sides, pq <- [seq (p, q) | p <- sides, q <- sides]].

(** Halves of any two layers are a flat, and halves of all four, on even sides, a hyperplane. *)
Definition possible_of_four (c cap : nat) (w : profile) : bool :=
  if w is [:: C; U; V; W] then
    pairwise (fun X Y => possible_of_two c [:: X; Y]) w &&
    all (fun '(p, q, r, s) => part C p + part U q + part V r + part W s <= cap) even_sides
  else false.

Definition check_four_layers t c u v w cap : lp_proof -> bool :=
  let whole '(p, q, r, s) := [:: one_sided c p; one_sided u q; one_sided v r; one_sided w s] in
  check_lp t [:: c; u; v; w] 4 (map whole even_sides) (possible_of_four c cap).

(** A cap of four layers rests on exclusions of two, and those rest on nothing. *)
Definition check_exclusion exclusions (e : exclusion) : bool :=
  let: Exclusion t sizes cap proof := e in
  match sizes with
  | [:: m; rest] => check_two_layers t m rest proof
  | [:: c; u; v; w] =>
      [&& c + u <= cap, c <= floor exclusions t.-1 cap.+1 & check_four_layers t c u v w cap proof]
  | _ => false
  end.

Definition check_exclusions exclusions : bool := all (check_exclusion exclusions) exclusions.

(** * Why it is sound *)

Lemma sidesP b : b \in sides.
Proof. by case: b. Qed.

Lemma part_half t (u : vector t) X b : part (half u false X, half u true X) b = half u b X.
Proof. by case: b. Qed.

Lemma one_sidedE t (u : vector t) X b :
  {in X, forall x, dot u x = b} -> (half u false X, half u true X) = one_sided (size X) b.
Proof.
move=> same; have halfE r : half u r X = count (fun=> b == r) X by apply: eq_in_count => x /same ->.
by rewrite !halfE; case: (b); rewrite count_pred0 count_predT.
Qed.

Lemma two_layers_excluded t (S : seq (vector t)) f a proof :
  sidon_list S -> f != 0%R -> (forall u b, u != 0%R -> half u b S <= half f a S) ->
  ~ check_two_layers t (half f a S) (half f (~~ a) S) proof.
Proof.
move=> sidonS f0 fullest; rewrite -!size_side.
apply: (@split_lp _ [:: side f a S; side f (~~ a) S] [:: f; 0%R]) => [||u|u].
- by apply: sidon_perm sidonS; rewrite /= cats0 section_and_layer.
- by rewrite /= inE f0.
- move=> constant; have same_side b : {in side f b S, forall x, dot u x = (u == f) && b}.
    move=> x; rewrite mem_filter => /andP[/eqP <- _]; move: constant; rewrite !inE.
    by case: eqVneq => [->|_ /eqP ->]; rewrite ?dot0l.
  rewrite /profile_of [map _ [:: side _ _ _; _]]/= !(one_sidedE (same_side _)) !size_side.
  by apply/allpairsP; eexists (_, _); split; last reflexivity; exact: sidesP.
rewrite !inE negb_or => /andP[uf u0]; apply/allrelP => r s _ _; rewrite !part_half size_side.
(* The normal is u, or u + f if the two halves are on different sides of u. *)
pose v := (u + if r (+) s then f else 0)%R.
apply: leq_trans (fullest v (r (+) (r (+) s) && a) _); last by rewrite addx_eq0; case: ifP.
rewrite /half !count_filter !count_as_sum -big_split; apply: leq_sum => x _ /=.
by rewrite dotDl; case: (r); case: (s); case: (a); rewrite /= ?dot0l; case_dots.
Qed.

Section Exclusions.
Variable exclusions : seq exclusion.
Hypothesis checked : check_exclusions exclusions.

Lemma excludesP t shape :
  excludes exclusions t shape ->
  exists cap proof, check_exclusion exclusions (Exclusion t shape cap proof).
Proof.
rewrite /excludes; move: checked; rewrite /check_exclusions; elim: {2 3}exclusions => // e rest IH.
case/andP=> valid /IH {}IH /orP[/andP[/eqP <- /eqP <-]|//].
by case: e valid => t' shape' cap proof valid; exists cap, proof.
Qed.

Theorem floor_sound t n : is_floor t.+1 n (floor exclusions t.+1 n).
Proof.
move=> whole sidon_whole /size_takel; set S := take n whole => sizeS.
have sidonS : sidon_list S := sidon_subseq (take_subseq _ _) sidon_whole.
have [f [a [f0 fullest]]] := fullest_hyperplane S; exists f, a; split=> //.
apply: (@leq_trans (half f a S)); last exact/leq_count_subseq/take_subseq.
rewrite leqNgt; apply/negP => below; have := before_find 0 below.
rewrite nth_iota ?add0n; last by apply: leq_trans below _; rewrite -{2}(size_iota 0 n) find_size.
rewrite -sizeS -(halves f a S) leq_add2l fullest // addKn => /negbFE/excludesP[? [proof]].
exact: two_layers_excluded.
Qed.

Section FourLayers.
Variables (d : nat) (S : seq (vector d.+2)) (k : cut d.+2) (c u v w : nat).
Hypotheses (sidonS : sidon_list S) (fg : independent (f_of k) (g_of k)).
Hypotheses (shapeS : cut_shape S k = (c, u, v, w)) (fullest : is_fullest S c u).

Theorem flat_floor_sound : flat_floor exclusions d.+2 (size S) <= c.
Proof.
have [f [a [f0 large]]] := floor_sound sidonS (leqnn _).
have [g [b [fg' large_half]]] := half_of_section (@floor_sound d _) sidonS f0 large.
by apply: leq_trans large_half _; have [] := fullest a b fg'.
Qed.

(** A hyperplane above the cap would have a half as large as C, and beside it more than U. *)
Lemma cap_sound cap f a :
  c + u <= cap -> c <= floor exclusions d.+1 cap.+1 -> f != 0%R -> half f a S <= cap.
Proof.
move=> roomy high f0; rewrite leqNgt; apply/negP => above.
have [g [b [/(fullest a b)[+ +] +]]] := half_of_section (@floor_sound d _) sidonS f0 above.
have : half f a S = quarter f a g b S + quarter f a g (~~ b) S.
  rewrite /half /quarter !count_as_sum -big_split.
  by apply: eq_bigr => x _ /=; case: (a); case: (b); case_dots.
by move: above high roomy; clear; lia.
Qed.

Theorem four_layers_excluded : ~~ excludes exclusions d.+2 [:: c; u; v; w].
Proof.
apply/negP => /excludesP[cap [proof /and3P[roomy high]]].
case: shapeS => sizeC sizeU sizeV sizeW.
rewrite /check_four_layers -{1}sizeC -{1}sizeU -{1}sizeV -{1}sizeW.
apply: (@split_lp _ (four_layers S k) (constant_normals k)) => [||n|n across].
- exact: sidon_perm (four_layers_perm S k) sidonS.
- exact: constant_normals_uniq.
- case/allpairsP=> -[p q] [_ _ ->]; rewrite [(p, q).1]/= [(p, q).2]/= [profile_of _ _]/=.
  pose side_of i j := p && (a_of k (+) i) (+) q && (b_of k (+) j).
  have same_side i j : {in layer S k i j, forall x, dot (combination k p q) x = side_of i j}.
    by move=> x /layerP[_ fx gx]; rewrite dot_combination fx gx.
  rewrite !(one_sidedE (same_side _ _)) sizeC sizeU sizeV sizeW; apply/mapP.
  exists (side_of false false, side_of false true, side_of true false, side_of true true) => //.
  by rewrite /side_of; case: (p); case: (q); case: (a_of k); case: (b_of k).
apply/andP; split.
  pose names := [seq (i, j) | i <- sides, j <- sides].
  rewrite -[four_layers S k]/[seq layer S k ij.1 ij.2 | ij <- names] !pairwise_map.
  apply: (@sub_pairwise _ (fun ij ij' => ij != ij')) => // -[i j] [i' j'] distinct.
  by apply/allrelP => r s _ _; rewrite !part_half; exact: two_halves fullest _ _.
apply/allP => _ /allpairsP[[r [p q]] [_ _ ->]] /=; rewrite !part_half.
have normal : (n + combination k p q != 0)%R by rewrite addx_eq0 cuts_across.
apply: leq_trans (cap_sound (r (+) p && a_of k (+) q && b_of k) roomy high normal).
rewrite /half !count_filter !count_as_sum -!big_split; apply: leq_sum => x _ /=.
rewrite dotDl dot_combination.
move: (a_of k) (b_of k) (dot n x) (dot (f_of k) x) (dot (g_of k) x).
by clear; move: r p q; truth_table.
Qed.

End FourLayers.
End Exclusions.
