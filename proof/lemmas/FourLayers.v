(** Lemma 11 (four layers): a Sidon set, cut at a fullest flat of codimension 2. *)
From Sidon Require Export base.Layering lemmas.SectionsAndLayers.
Local Open Scope ring_scope.

(** The normals f and g, and the flat f.x = a, g.x = b that holds C. *)
Record cut t := Cut { f_of : vector t; a_of : bool; g_of : vector t; b_of : bool }.

Section Cuts.
Variables (t : nat) (S : seq (vector t)).

(** The parallel flats are named by two bits, (false, false) being that of C. *)
Definition layer (k : cut t) (i j : bool) : seq (vector t) :=
  [seq x <- S | (dot (f_of k) x == a_of k (+) i) && (dot (g_of k) x == b_of k (+) j)].

Definition four_layers k :=
  [:: layer k false false; layer k false true; layer k true false; layer k true true].

Definition cut_shape k :=
  shape_of (layer k false false) (layer k false true) (layer k true false) (layer k true true).

Lemma four_layers_perm k : perm_eq (flatten (four_layers k)) S.
Proof.
apply/permP => P; rewrite /= cats0 !count_cat !count_filter !count_as_sum -!big_split.
by apply: eq_bigr => x _ /=; case: (P x); case: (a_of k); case: (b_of k); case_dots.
Qed.

(** Lemma 11a: no flat has more than c points, and beside one of c, no layer has more than u. *)
Definition is_fullest (c u : nat) : Prop :=
  forall f a g b, independent f g ->
    (quarter f a g b S <= c)%N /\ (quarter f a g b S = c -> quarter f a g (~~ b) S <= u)%N.

(** The normal p f + q g, which is constant on each layer. *)
Definition combination (k : cut t) (p q : bool) : vector t :=
  (if p then f_of k else 0) + (if q then g_of k else 0).

Definition constant_normals k :=
  [seq combination k p q | p <- [:: false; true], q <- [:: false; true]].

Lemma dot_combination k p q x :
  dot (combination k p q) x = p && dot (f_of k) x (+) q && dot (g_of k) x.
Proof. by rewrite dotDl; case: p; case: q; rewrite ?dot0l. Qed.

Lemma combination_add k p q p' q' :
  combination k p q + combination k p' q' = combination k (p (+) p') (q (+) q').
Proof. by rewrite /combination; case: p; case: q; case: p'; case: q' => /=; xor_algebra. Qed.

Lemma combination_eq0 k p q :
  independent (f_of k) (g_of k) -> (combination k p q == 0) = ~~ (p || q).
Proof.
case/and3P=> /negbTE f0 /negbTE g0 /negbTE fg; rewrite addx_eq0.
by case: p; case: q; rewrite ?eqxx // eq_sym.
Qed.

Lemma constant_normals_uniq k : independent (f_of k) (g_of k) -> uniq (constant_normals k).
Proof.
move=> fg; apply: allpairs_uniq => // -[p q] [p' q'] _ _ /eqP /=.
by rewrite -addx_eq0 combination_add combination_eq0 //; case: p; case: q; case: p'; case: q'.
Qed.

Lemma cuts_across k u p q : u \notin constant_normals k -> u != combination k p q.
Proof. by apply: contraNneq => ->; apply: allpairs_f; [case: p | case: q]. Qed.

(** Halves of any two layers are a flat of codimension 2. *)
Lemma two_halves k c m u i j r i' j' r' :
  independent (f_of k) (g_of k) -> is_fullest c m -> u \notin constant_normals k ->
  (i, j) != (i', j') -> (half u r (layer k i j) + half u r' (layer k i' j') <= c)%N.
Proof.
move=> fg fullest across distinct.
(* One normal is the same on the two layers. The other is u, turned over on one if r <> r'. *)
pose p := (i (+) i') && (r (+) r'); pose q := ~~ (i (+) i') && (r (+) r').
have independent_normals :
  independent (combination k (j (+) j') (i (+) i')) (u + combination k p q).
  rewrite /independent combination_eq0 // addx_eq0 cuts_across //=; apply/andP; split.
    by move: distinct; case: (i); case: (j); case: (i'); case: (j').
  by rewrite eq_sym -addx_eq0 -addrA combination_add addx_eq0 cuts_across.
pose on_first p q := p && (a_of k (+) i) (+) q && (b_of k (+) j).
have [+ _] := fullest _ (on_first (j (+) j') (i (+) i')) _ (r (+) on_first p q) independent_normals.
apply: leq_trans; rewrite /half /quarter !count_filter !count_as_sum -big_split.
apply: leq_sum => x _ /=; rewrite (dotDl u) !dot_combination /on_first /p /q.
move: distinct; apply/implyP; move: (a_of k) (b_of k) (dot u x) (dot (f_of k) x) (dot (g_of k) x).
by clear; move: i j i' j' r r'; truth_table.
Qed.

End Cuts.

(** Lemma 11a. Take a fullest flat; of those, one with the largest U; then with the largest V. *)
Lemma fullest_cut d (S : seq (vector d.+2)) :
  exists k c u v w,
    [/\ independent (f_of k) (g_of k), cut_shape S k = (c, u, v, w), is_fullest S c u
      & [&& u <= c, v <= u & w <= v]%N].
Proof.
pose cuts := [finType of vector d.+2 * bool * vector d.+2 * bool].
pose is_cut (k : cuts) := let: (f, _, g, _) := k in independent f g.
pose points i j (k : cuts) := let: (f, a, g, b) := k in quarter f (i (+) a) g (j (+) b) S.
have start : is_cut (unit_vector ord0, false, unit_vector ord_max, false).
  by rewrite /= /independent !unit_vector_neq0 (inj_eq (@unit_vector_inj _)).
have [k1 cut1 max_c] := arg_maxnP (points false false) start.
pose is_full k := is_cut k && (points false false k == points false false k1).
have [|k2 full2 max_u] := @arg_maxnP _ k1 is_full (points false true).
  by rewrite /is_full cut1 /=.
pose is_best k := is_full k && (points false true k == points false true k2).
have [|[[[f a] g] b] best max_v] := @arg_maxnP _ k2 is_best (points true false).
  by rewrite /is_best full2 /=.
case/andP: best => /andP[/= fg /eqP sizeC] /eqP sizeU.
have gf : independent g f by case/and3P: fg => f0 g0 fg; rewrite /independent f0 g0 eq_sym.
have f_sum : independent f (f + g).
  case/and3P: fg => f0 g0 fg.
  by rewrite /independent f0 addx_eq0 fg -{1}[f]addr0 (inj_eq (addrI f)) eq_sym.
have swap a' b' : quarter g b' f a' S = quarter f a' g b' S by apply: eq_count => x; exact: andbC.
have shear a' b' : quarter f a' (f + g) b' S = quarter f a' g (a' (+) b') S.
  by apply: eq_count => x /=; rewrite dotDl; case: a'; case: b'; case_dots.
have fullest : is_fullest S (quarter f a g b S) (quarter f a g (~~ b) S).
  move=> f' a' g' b' fg'; rewrite sizeC sizeU; split=> [|same].
    exact: (max_c (f', a', g', b')).
  by apply: (max_u (f', a', g', b')); rewrite /is_full /= fg' same /=.
exists (Cut f a g b), (quarter f a g b S), (quarter f a g (~~ b) S).
exists (quarter f (~~ a) g b S), (quarter f (~~ a) g (~~ b) S); split=> //.
  by rewrite /cut_shape /shape_of !size_filter /= !addbF !addbT.
apply/and3P; split; first by have [] := fullest f a g (~~ b) fg.
  by have [_] := fullest g b f a gf; rewrite !swap; apply.
have := max_v (f, a, f + g, a (+) b); rewrite /is_best /is_full /= !shear addbN addNb addKb.
by rewrite f_sum -sizeC -sizeU !eqxx; apply.
Qed.

(** Lemmas 11b and 11c. In coordinates, the four layers are what the search looks for. *)
Section InCoordinates.
Variables (d : nat) (S : seq (vector d.+2)) (k : cut d.+2) (P : 'M['F_2]_(d.+2, d)).
Hypotheses (sidonS : sidon_list S) (chartP : chart [:: f_of k; g_of k] P).

Let image i j := [seq x *m P | x <- layer S k i j].

Lemma layerP i j x :
  x \in layer S k i j ->
  [/\ x \in S, dot (f_of k) x = a_of k (+) i & dot (g_of k) x = b_of k (+) j].
Proof. by rewrite mem_filter => /andP[/andP[/eqP ? /eqP ?] ?]. Qed.

(** Four points whose layers' names sum to zero have the same sum as in coordinates. *)
Lemma lift_sum i1 j1 i2 j2 i3 j3 i4 j4 p q r s :
  p \in layer S k i1 j1 -> q \in layer S k i2 j2 ->
  r \in layer S k i3 j3 -> s \in layer S k i4 j4 ->
  (i1 (+) i2, j1 (+) j2) = (i3 (+) i4, j3 (+) j4) ->
  p *m P + q *m P = r *m P + s *m P -> p + q = r + s.
Proof.
move=> /layerP[_ fp gp] /layerP[_ fq gq] /layerP[_ fr gr] /layerP[_ fs gs] [same_i same_j].
have relative a i i' : a (+) i (+) (a (+) i') = i (+) i' by rewrite addbACA addbb.
rewrite -!mulmxDl; apply: (chart_faithful chartP).
by rewrite /= !dotDr fp fq fr fs gp gq gr gs !relative same_i same_j !eqxx.
Qed.

Lemma layers_disjoint i j i' j' x y :
  x \in layer S k i j -> y \in layer S k i' j' -> (i, j) != (i', j') -> (x == y) = false.
Proof.
move=> /layerP[_ fx gx] /layerP[_ fy gy]; apply: contraNF => /eqP same.
by move: fx gx; rewrite same fy gy => /addbI -> /addbI ->.
Qed.

Lemma layer_sub i j : {subset layer S k i j <= S}.
Proof. by move=> x /layerP[]. Qed.

Lemma image_sidon i j : sidon_list (image i j).
Proof.
apply: sidon_map (sidon_subseq (filter_subseq _ _) sidonS) => p q r s pX qX rX sX.
exact: (lift_sum pX qX rX sX).
Qed.

Lemma image_apart i j i' j' : (i, j) != (i', j') -> apart (image i j) (image i' j').
Proof.
move=> distinct _ _ _ _ /mapP[p pX ->] /mapP[q qX ->] /mapP[r rY ->] /mapP[s sY ->].
move/(lift_sum pX qX rY sY); rewrite !addbb => /(_ erefl).
move/(sidonS.2 _ _ _ _ (layer_sub pX) (layer_sub qX) (layer_sub rY) (layer_sub sY)).
by rewrite (layers_disjoint pX rY) // (layers_disjoint pX sY) // !orbF => /eqP ->.
Qed.

Lemma image_holes :
  in_holes (image false false) (image false true) (image true false) (image true true).
Proof.
move=> _ _ _ _ /mapP[c cC ->] /mapP[u uU ->] /mapP[v vV ->] /mapP[w wW ->].
move/(lift_sum wW vV cC uU erefl).
move/(sidonS.2 _ _ _ _ (layer_sub wW) (layer_sub vV) (layer_sub cC) (layer_sub uU)).
by rewrite (layers_disjoint wW vV) // (layers_disjoint wW cC) // (layers_disjoint wW uU).
Qed.

Lemma image_beside m i j :
  independent (f_of k) (g_of k) -> is_fullest S (size (layer S k false false)) m -> i || j ->
  beside (image false false) (image i j).
Proof.
move=> fg fullest other; have distinct : (false, false) != (i, j) by case: (i) (j) other => -[].
split=> [||v r r' v0]; [exact: image_sidon | exact/apart_sym/image_apart |].
have pullback r'' X : half v r'' [seq x *m P | x <- X] = half (v *m P^T) r'' X.
  by rewrite /half count_map; apply: eq_count => x /=; rewrite dot_pullback.
rewrite size_map !pullback; apply: (two_halves _ _ fg fullest) => //.
have [x /and3P[/negbTE fx /negbTE gx _]] := chart_normal chartP v0.
by apply: contraTN => /allpairsP[[p q] [_ _ ->]]; rewrite dot_combination fx gx !andbF.
Qed.

End InCoordinates.

Theorem cut_gives_layering d (S : seq (vector d.+2)) k c u v w :
  sidon_list S -> independent (f_of k) (g_of k) ->
  cut_shape S k = (c, u, v, w) -> is_fullest S c u ->
  exists C U V W : seq (vector d), shape_of C U V W = (c, u, v, w) /\ layering C U V W.
Proof.
move=> sidonS fg sizes fullest; have [P chartP] := flat_chart fg.
pose image i j := [seq x *m P | x <- layer S k i j].
exists (image false false), (image false true), (image true false), (image true true).
split; first by rewrite /shape_of !size_map.
case: sizes fullest => <- _ _ _ fullest; split.
- exact: image_sidon.
- by split; exact: (image_beside sidonS chartP fg fullest).
- by split; exact: image_apart.
- exact: image_holes.
Qed.
