(** Lemma 7d (least sums, and the mirror): listing layers up to translation. *)
From Sidon Require Export lemmas.GrowingALayer.

(** * What the checker computes *)

Section Listing.
Variables (keep : pred (seq word)) (space : seq word).

(** The layers that hold 0, s and [need] + 1 points more. Adding s swaps x and x + s, so the first
    such couple that a layer meets may be met in its [lower] point. *)
Fixpoint up_to_mirror (need : nat) (s : word) (taken : table) (lower : seq word) : seq (seq word) :=
  if lower is x :: later then
    let candidates := compatible taken x (flatten [seq [:: y; xor y s] | y <- later]) in
    let here := grow keep need [:: x; s; zero] (mark_shifted x [:: s; zero] taken) candidates in
    here ++ up_to_mirror need s taken later
  else [::].

(** The layers that hold 0, s and [need] points more. *)
Definition with_pair (need : nat) (s : word) (taken : table) : seq (seq word) :=
  let is_lower x := [&& below x (xor x s), ~~ marked taken x & ~~ marked taken (xor x s)] in
  if need is need.+1 then up_to_mirror need s taken (filter is_lower space)
  else filter keep [:: [:: s; zero]].

(** Each sum in turn is the layer's earliest, and stays taken for the later turns. *)
Fixpoint by_least_sum (need : nat) (taken : table) (order : seq word) : seq (seq word) :=
  if order is s :: later then
    if marked taken s then by_least_sum need taken later
    else let taken := mark s taken in
         let here := with_pair need s taken in here ++ by_least_sum need taken later
  else [::].

(** A translate of each layer. The [hint] is any list of sums to try first, and needs no check. *)
Definition layers (hint : seq word) (size : nat) (taken : table) : seq (seq word) :=
  if size is need.+2 then by_least_sum need taken (hint ++ space)
  else filter keep [:: nseq size zero].

End Listing.

(** * Why it loses no layer *)

Section LeastSums.
Variables (d : nat) (keep : pred (seq word)).
Hypothesis d_fits : d <= word_size.
Implicit Types (X Y rest : seq (vector d)) (a b s : vector d).
Local Open Scope ring_scope.

(** The result has a translate of X, unless [keep] refused it. *)
Definition is_met X (result : seq (seq word)) : Prop :=
  exists a Y, translated a X Y /\ (keep (map word_of Y) -> map word_of Y \in result).

Lemma met_sub X (part result : seq (seq word)) :
  is_met X part -> {subset part <= result} -> is_met X result.
Proof. by move=> [a [Y [XY found]]] sub; exists a, Y; split=> // /found/sub. Qed.

Lemma met_catl X first second : is_met X first -> is_met X (first ++ second).
Proof. by move/met_sub; apply=> w; rewrite mem_cat => ->. Qed.

Lemma met_catr X first second : is_met X second -> is_met X (first ++ second).
Proof. by move/met_sub; apply=> w; rewrite mem_cat orbC => ->. Qed.

Lemma met_translated a X Y result : translated a X Y -> is_met Y result -> is_met X result.
Proof. by move=> XY [b [Z [YZ ?]]]; exists (a + b), Z; split=> //; exact: translated_trans YZ. Qed.

Lemma met_alone X : is_met X (filter keep [:: map word_of X]).
Proof. by exists 0, X; split=> [|/= ->]; [exact: translated_refl | exact: mem_head]. Qed.

Lemma sidon_translated a X Y : translated a X Y -> sidon_list X -> sidon_list Y.
Proof. exact/moved_sidon/unitmx1. Qed.

Lemma avoids_translated a X Y taken : translated a X Y -> avoids taken X -> avoids taken Y.
Proof.
move=> /moved_preimage inX free _ _ /inX[p pX ->] /inX[q qX ->] distinct.
by rewrite affine_add mulmx1 free //; apply: contraNneq distinct => ->.
Qed.

Lemma avoids_mark w X taken :
  (forall a b, a \in X -> b \in X -> a != b -> word_of (a + b) <> w) ->
  avoids taken X -> avoids (mark w taken) X.
Proof.
move=> other free a b aX bX ab; apply/negP => /marked_mark[]; first exact: other.
exact/negP/free.
Qed.

(** Each point of the rest, or its mirror image, is among the lower points. *)
Let is_covered s rest (lower : seq word) :=
  {in rest, forall a, (word_of a \in lower) || (word_of (a + s) \in lower)}.

Lemma met_at_first s a rest taken later :
  sidon_list (rest ++ [:: s; 0]) -> avoids taken rest -> a \in rest ->
  is_covered s rest (word_of a :: later) ->
  is_met (rest ++ [:: s; 0])
    (up_to_mirror keep (size rest).-1 (word_of s) taken (word_of a :: later)).
Proof.
move=> sidonX free a_rest covered; apply: met_catl; set candidates := compatible _ _ _.
have uniq_rest : uniq rest by move: sidonX.1; rewrite cat_uniq => /andP[].
have order : perm_eq (rem a rest ++ [:: a; s; 0]) (rest ++ [:: s; 0]).
  by rewrite -cat1s perm_catCA catA perm_cat2r perm_sym perm_to_rem.
have sidon_order := sidon_perm order sidonX.
have [||Y same] := @growing_a_layer d d_fits keep _ _
  (mark_shifted (word_of a) (map word_of [:: s; 0]) taken) candidates sidon_order.
- apply: avoids_shifted => // [p q r pX qX rY|p q /mem_rem ? /mem_rem]; last exact: free.
  by apply: (rest_apart sidon_order); rewrite ?mem_head // inE rY orbT.
- move=> b; rewrite mem_rem_uniq // => /andP[ba b_rest].
  rewrite /candidates compatibleE mem_filter -word_of_add free // 1?eq_sym //=; apply/flatten_mapP.
  have no_couple : b + s != a.
    apply: contra_neq ba => couple.
    apply: (rest_apart sidonX b_rest a_rest (mem_head _ _) (mem_last s [:: 0])).
    by move: couple => /=; xor_algebra.
  move: (covered b b_rest).
  rewrite !inE !(inj_eq (word_of_inj d_fits)) (negbTE ba) (negbTE no_couple).
  case/orP=> lower; first by exists (word_of b); rewrite ?mem_head.
  by exists (word_of (b + s)); rewrite // -word_of_add addxK !inE eqxx orbT.
rewrite size_rem //= word_of0 => found; exists 0, Y; split=> //.
by rewrite /translated /moved (permPl same) (permPl order); exact: translated_refl.
Qed.

Lemma mirror s rest taken lower :
  sidon_list (rest ++ [:: s; 0]) -> avoids taken rest -> (0 < size rest)%N ->
  is_covered s rest lower ->
  is_met (rest ++ [:: s; 0]) (up_to_mirror keep (size rest).-1 (word_of s) taken lower).
Proof.
move=> sidonX free some; elim: lower => [/(_ _ (mem_nth 0 some)) //|x later IH covered].
have [/mapP[a a_rest xa]|not_direct] := boolP (x \in map word_of rest).
  by rewrite xa in covered *; exact: met_at_first.
pose image := [seq a + s | a <- rest].
have [/mapP[a a_image xa]|not_mirrored] := boolP (x \in map word_of image).
  have mirrored : translated s (rest ++ [:: s; 0]) (image ++ [:: s; 0]).
    by rewrite translatedE map_cat perm_cat2l /= addxx add0r (perm_catC [:: s]).
  apply: (met_translated mirrored).
  rewrite xa -(size_map (+%R^~ s) rest); apply: met_at_first => //.
  - exact: sidon_translated mirrored sidonX.
  - by apply: (@avoids_translated s) free; rewrite translatedE.
  - by move=> _ /mapP[b /covered ? ->]; rewrite addxK orbC -xa.
apply/met_catr/IH => a /[dup] a_rest /covered; rewrite !inE.
case/orP=> /predU1P[same|->]; rewrite ?orbT //.
  by rewrite -same map_f in not_direct.
by rewrite -same map_f ?(map_f (+%R^~ s)) in not_mirrored.
Qed.

Lemma with_pair_complete s rest taken :
  sidon_list (rest ++ [:: s; 0]) -> avoids taken (rest ++ [:: s; 0]) ->
  is_met (rest ++ [:: s; 0])
    (with_pair keep (space d) (size rest) (word_of s) (mark (word_of s) taken)).
Proof.
set X := rest ++ _ => sidonX free; rewrite /with_pair; case sizeE: (size rest) => [|need].
  by rewrite /X (size0nil sizeE) -(word_of0 d); exact: (met_alone [:: s; 0]).
have [sX zeroX] : s \in X /\ 0 \in X by rewrite !mem_cat !inE !eqxx !orbT.
have inX a : a \in rest -> a \in X by rewrite mem_cat => ->.
move: sidonX.1; rewrite cat_uniq /= inE orbF negb_or andbT => /and3P[_ /andP[s_new zero_new] s0].
have still_free a b :
  a \in rest -> b \in X -> a != b -> ~~ marked (mark (word_of s) taken) (word_of (a + b)).
  move=> a_rest bX ab; apply/negP => /marked_mark[/(word_of_inj d_fits)|]; last first.
    exact/negP/free/ab/bX/inX.
  rewrite -[s]addr0 => /(sidonX.2 _ _ _ _ (inX _ a_rest) bX sX zeroX).
  by rewrite (negbTE ab) (negbTE (memPn s_new _ a_rest)) (negbTE (memPn zero_new _ a_rest)).
rewrite -[need]/(need.+1.-1) -sizeE; apply: mirror; rewrite ?sizeE //.
  by move=> a b a_rest /inX; exact: still_free.
move=> a a_rest; rewrite !mem_filter !word_of_in_space -!word_of_add addxK.
have := still_free _ _ a_rest zeroX (memPn zero_new _ a_rest); rewrite addr0 => ->.
rewrite still_free ?(memPn s_new) // !andbT below_total // (inj_eq (word_of_inj d_fits)).
by rewrite -{1}[a]addr0 (inj_eq (addrI a)) eq_sym.
Qed.

Lemma least_sum X a b taken order :
  sidon_list X -> avoids taken X -> a \in X -> b \in X -> a != b -> word_of (a + b) \in order ->
  is_met X (by_least_sum keep (space d) (size X).-2 taken order).
Proof.
move=> sidonX + aX bX ab; elim: order taken => //= w later IH taken free listed.
have [/mapP[_ /(pair_sumsP _ sidonX.1)[p [q [pX qX pq ->]]] ->]|unused] :=
  boolP (w \in map word_of (pair_sums +%R X)).
  (* Move the pair p, q to p + q, 0. *)
  rewrite (negbTE (free _ _ pX qX pq)); apply: met_catl; set others := rem p (rem q X).
  have moved_pair : translated q X ([seq x + q | x <- others] ++ [:: p + q; 0]).
    rewrite translatedE -(addxx q) -(map_cat (+%R^~ q) _ [:: p; q]) perm_map // perm_sym.
    rewrite (permPl (perm_to_rem qX)) -[_ ++ _](cat_rcons p) cats1 perm_sym perm_rcons perm_cons.
    by rewrite perm_rcons perm_sym perm_to_rem // mem_rem_uniq ?sidonX.1 // inE pq.
  rewrite -(moved_size moved_pair) size_cat addn2; apply: (met_translated moved_pair).
  apply: with_pair_complete; first exact: sidon_translated moved_pair sidonX.
  exact: avoids_translated moved_pair free.
have other p q : p \in X -> q \in X -> p != q -> word_of (p + q) <> w.
  by move=> *; apply/eqP/(memPn unused)/map_f/(pair_sumsP _ sidonX.1); exists p, q.
have {}listed : word_of (a + b) \in later by case/predU1P: listed => // /other[].
by case: ifP => _; [exact: IH | exact/met_catr/IH/listed/avoids_mark].
Qed.

Theorem least_sums X hint taken :
  sidon_list X -> avoids taken X -> is_met X (layers keep (space d) hint (size X) taken).
Proof.
case: X => [|a [|b rest]] sidonX free; first exact: met_alone.
  apply: (@met_translated a _ [:: 0]); first by rewrite translatedE /= addxx.
  by rewrite /layers [nseq _ _]/= -(word_of0 d); exact: (met_alone [:: 0]).
apply: (@least_sum _ a b _ _ sidonX free); rewrite ?mem_cat ?word_of_in_space ?inE ?eqxx ?orbT //.
by case/andP: sidonX.1; rewrite inE negb_or => /andP[].
Qed.

End LeastSums.
