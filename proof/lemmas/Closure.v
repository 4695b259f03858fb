(** Lemma 8 (closure): a census is shown to be complete by applying maps. *)
From Sidon Require Export base.Tables lemmas.Spanning.
Local Open Scope ring_scope.

(** * What the checker computes *)

(** The listed sets come in parts, which can be checked apart. *)
Definition census := seq (seq (seq word)).

(** An affine map, and where in the census its image is. *)
Record closure_map := ClosureMap { columns : seq word; shift : word; target : nat * nat }.

Definition frame_words (d : nat) : seq word := zero :: unit_words d.

(** The points that are no sum of three points of the set, in ascending order. *)
Definition admissible (d : nat) (set : seq word) : seq word :=
  let two_sums := zero :: pair_sums xor set in
  let three_sums := mark_sumset set two_sums (blank d) in
  [seq x <- space d | ~~ marked three_sums x].

(** The image holds the frame, which shows that the map is a bijection. *)
Definition check_map d (listed : census) (set : seq word) (m : closure_map) : bool :=
  let positions := positions d in
  let image := [seq xor (combine positions (columns m) x) (shift m) | x <- set] in
  [&& size (columns m) == d, all (mem image) (frame_words d)
    & perm_eq (nth [::] (nth [::] listed (target m).1) (target m).2) image].

(** There is one map for each admissible point. *)
Definition check_closure d (listed : census) (set : seq word) (maps : seq closure_map) : bool :=
  all2 (fun x => check_map d listed (x :: set)) (admissible d set) maps.

(** * Why it is sound *)

Section Closure.
Variables (d : nat) (listed : census).
Hypothesis d_fits : (d <= word_size)%N.
Implicit Types X Y : seq (vector d).

Definition is_listed X := exists2 set, set \in flatten listed & equivalent X (map (point d) set).

Lemma onto_frame_is_unit (M : 'M_d) b X : {subset frame d <= map (affine M b) X} -> M \in unitmx.
Proof.
move=> onto; rewrite -row_full_unit -sub1mx; apply/row_subP => i; rewrite row1.
have /onto/mapP[x _ at_x] : 0 \in frame d by exact: mem_head.
have /onto/mapP[y _ at_y] : unit_vector i \in frame d by rewrite inE map_f ?orbT ?mem_enum.
by rewrite -[unit_vector i]add0r {1}at_x at_y affine_add submxMl.
Qed.

Lemma check_map_sound set m : check_map d listed set m -> is_listed (map (point d) set).
Proof.
case/and3P=> /eqP/combine_linear[M linear] /allP; set image := map _ set => has_frame same.
have imageE : map (point d) image = map (affine M (point d (shift m))) (map (point d) set).
  by rewrite -!map_comp; apply: eq_map => x; rewrite /= point_xor linear.
exists (nth [::] (nth [::] listed (target m).1) (target m).2).
  have := has_frame _ (mem_head _ _); rewrite /= -(perm_mem same); case: (target m) => i j /=.
  case: (ltnP j (size (nth [::] listed i))) => [inside _|/(nth_default _) -> //].
  apply/flattenP; exists (nth [::] listed i); rewrite mem_nth //.
  by apply: contraTT inside; rewrite -leqNgt => /(nth_default _) ->.
exists M, (point d (shift m)); split; last by rewrite /moved -imageE perm_map.
apply: (@onto_frame_is_unit _ (point d (shift m)) (map (point d) set)) => x.
by rewrite -imageE -point_frame // => /mapP[w /has_frame ? ->]; exact: map_f.
Qed.

Lemma admissible_complete x set :
  sidon_list (x :: map (point d) set) -> word_of x \in admissible d set.
Proof.
case/sidon_cons=> [[distinct _] no_sum]; rewrite mem_filter word_of_in_space andbT.
apply/negP => /marked_sumset[c [s [/(map_f (point d)) c_in + /(congr1 (point d))]]].
rewrite word_ofK // point_xor inE => /predU1P[->|/(map_f (point d))].
  by rewrite point_zero => sum; apply: (no_sum _ _ _ c_in c_in c_in); rewrite addxK sum addr0.
rewrite (map_pair_sums _ (@point_xor d)) => /(pair_sumsP _ distinct)[a [b [a_in b_in _ ->]]].
by rewrite addrA; exact: no_sum.
Qed.

Hypothesis frame_listed : frame_words d \in flatten listed.
Hypothesis closed :
  forall set, set \in flatten listed -> exists maps, check_closure d listed set maps.

Lemma listed_equivalent X Y : equivalent X Y -> is_listed Y -> is_listed X.
Proof. by move=> XY [set ? YZ]; exists set => //; exact: equivalent_trans YZ. Qed.

Lemma listed_cons x X : is_listed X -> sidon_list (x :: X) -> is_listed (x :: X).
Proof.
move=> [set /closed[maps checked] [M [b [unitM XY]]]] larger.
have moved_larger : moved M b (x :: X) (affine M b x :: map (point d) set).
  by rewrite /moved perm_cons.
have /admissible_complete := moved_sidon unitM moved_larger larger.
case/(all2_partner checked) => m /check_map_sound; rewrite /= word_ofK //.
by apply: listed_equivalent; exists M, b.
Qed.

(** A spanning Sidon set grows from an affine basis, one point at a time. *)
Theorem closure_complete X : sidon_list X -> spans X -> is_listed X.
Proof.
move=> sidonX /affine_basis[M [b [unitM]]]; set basis := map _ _ => inside.
have basis_uniq : uniq basis by rewrite map_inj_uniq ?frame_uniq // => x y /addIr/(unit_inj unitM).
have order : perm_eq ([seq x <- X | x \notin basis] ++ basis) X.
  apply: uniq_perm sidonX.1 _ => [|x].
    rewrite cat_uniq filter_uniq ?sidonX.1 // basis_uniq andbT.
    by apply/hasPn => x in_basis; rewrite /= mem_filter in_basis.
  by rewrite mem_cat mem_filter; case: (boolP (x \in basis)) => [/inside ->|]; rewrite ?orbF.
apply: listed_equivalent (equivalent_perm order) _; move/(sidon_perm order): sidonX.
elim: (filter _ _) => [_|x rest IH larger].
  exists (frame_words d); rewrite // point_frame //.
  by apply: equivalent_sym; exists M, b; split; last exact: perm_refl.
by apply: (listed_cons _ larger); apply/IH/(sidon_subseq (subseq_cons _ _) larger).
Qed.

End Closure.
