(** The check that F_2^t has no Sidon set of n points, and its soundness for every t, n and data.

    The data is an outline, and hints for each part of its census. The parts are checked apart, so
    that they can be built in parallel and resumed. *)
From Sidon Require Export lemmas.Closure lemmas.FloorsAndCaps lemmas.Replay.

(** * What the checker computes *)

Record outline := Outline {
  exclusions : seq exclusion;
  (** Of F_2^(t-2). *)
  classes : census
}.

(** What goes with one class: its closure maps, and an order for the sums of its layers. *)
Record hint := Hint { closure_maps : seq closure_map; sum_order : seq word }.

(** Lemma 11a. The sizes (u, v, w) that descend from c and fill up n points. *)
Definition sizes_beside (n c : nat) : seq (nat * (nat * nat)) :=
  let all_sizes := [seq (u, (v, n - (c + u + v))) | u <- iota 0 c.+1, v <- iota 0 u.+1] in
  [seq s <- all_sizes | let: (u, (v, w)) := s in (w <= v) && (c + u + v <= n)].

(** Those of them that neither the floor nor an exclusion rules out. *)
Definition open_sizes (t n : nat) (exclusions : seq exclusion) (c : nat) :=
  if c < flat_floor exclusions t n then [::]
  else [seq s <- sizes_beside n c
    | let: (u, (v, w)) := s in ~~ excludes exclusions t [:: c; u; v; w]].

Definition check_outline (t n : nat) (o : outline) (parts : nat) : bool :=
  [&& 2 <= t <= word_size, check_exclusions (exclusions o), size (classes o) == parts,
      frame_words t.-2 \in flatten (classes o)
    & all (fun C => (size C < n) && all (in_space t.-2) C) (flatten (classes o))].

Definition check_class (t n : nat) (o : outline) (C : seq word) (h : hint) : bool :=
  check_closure t.-2 (classes o) C (closure_maps h) &&
  replay t.-2 C (sum_order h) (open_sizes t n (exclusions o) (size C)).

Definition check_part (t n : nat) (o : outline) (part : nat) (hints : seq hint) : bool :=
  all2 (check_class t n o) (nth [::] (classes o) part) hints.

(** The first [parts] parts have passed. *)
Definition parts_pass (t n : nat) (o : outline) (parts : nat) : Prop :=
  forall part, part < parts -> exists hints, check_part t n o part hints.

Lemma no_parts t n o : parts_pass t n o 0.
Proof. by []. Qed.

Lemma next_part t n o part hints :
  check_part t n o part hints = true -> parts_pass t n o part -> parts_pass t n o part.+1.
Proof. by move=> ? earlier k; rewrite ltnS leq_eqVlt => /predU1P[->|/earlier //]; exists hints. Qed.

(** * Why it is sound *)

Lemma sizes_beside_complete c u v w :
  [&& u <= c, v <= u & w <= v] -> (u, (v, w)) \in sizes_beside (c + u + v + w) c.
Proof.
case/and3P=> uc vu wv; rewrite mem_filter wv leq_addr; apply/allpairsPdep.
by exists u, v; rewrite !mem_iota addKn.
Qed.

(** Lemma 7a. A flat in a hyperplane would leave no room there for a point of U. *)
Lemma flat_spans d (C U : seq (vector d)) : capped C U -> 0 < size U <= size C -> spans C.
Proof.
move=> cap /andP[some smaller]; apply/spansP; split=> [|u b u0]; first exact: leq_trans smaller.
move: (cap u (~~ b) true u0) (cap u (~~ b) false u0) some.
rewrite -(halves u b C) -(halves u true U) /=.
by move: (half _ b C) (half _ _ C) (half _ true U) (half _ false U); lia.
Qed.

Theorem refutation_sound t n o parts :
  check_outline t n o parts = true -> parts_pass t n o parts -> ~ has_sidon t n.
Proof.
case/and5P; case: t => [|[|d]] // /andP[_ /ltnW/ltnW d_fits].
move=> lp /eqP <- has_frame /allP small passed.
have class_passes set : set \in flatten (classes o) -> exists h, check_class d.+2 n o set h.
  case/flattenP=> _ /(nthP [::])[part /passed[hints checked] <-]; exact: all2_partner checked.
have listed : forall X : seq (vector d), sidon_list X -> spans X -> is_listed (classes o) X.
  apply: closure_complete => // set /class_passes[h /andP[closes _]].
  by exists (closure_maps h).
(* Cut the set into four layers, in a shape that the split LP leaves open. *)
case/has_sidonP=> S [sidonS sizeS].
have [k [c [u [v [w [fg shapeS fullest descending]]]]]] := fullest_cut S.
have total : n = c + u + v + w.
  rewrite -sizeS -(perm_size (four_layers_perm S k)) /= cats0 !size_cat !addnA.
  by case: shapeS => -> -> -> ->.
have is_open : (u, (v, w)) \in open_sizes d.+2 n (exclusions o) c.
  rewrite /open_sizes ltnNge -{1}sizeS (flat_floor_sound lp sidonS fullest) mem_filter.
  by rewrite (four_layers_excluded lp sidonS fg shapeS fullest) total sizes_beside_complete.
have [C [U [V [W [sizes layers]]]]] := cut_gives_layering sidonS fg shapeS fullest.
have [sidonC [[_ _ cap] _ _] _ _] := layers; have [sizeC sizeU _ _] := sizes.
(* The flat is not the whole set, since no listed set is as large. So it spans, and is listed. *)
have not_whole : c < n.
  have [Y [sidonY spansY larger]] := spanning sidonC.
  have [set /small/andP[smaller _] [M [b [_ /moved_size]]]] := listed Y sidonY spansY.
  by rewrite size_map -sizeC => same; apply: leq_ltn_trans larger _; rewrite -same.
have [|set in_census same_class] := listed C sidonC.
  by apply: (flat_spans cap); rewrite sizeC sizeU; move: not_whole total descending; clear; lia.
(* The replay beside the listed set would have found the three other layers. *)
have [U' [V' [W' [+ layers']]]] := layering_equivalent same_class layers.
rewrite sizes /shape_of size_map => -[size_set sizeU' sizeV' sizeW'].
have [h /andP[_]] := class_passes _ in_census; have /andP[_ /allP inside] := small _ in_census.
have same_words : map word_of (map (point d) set) = set.
  by rewrite -map_comp; apply: map_id_in => x /inside/in_spaceP.
rewrite size_set -{1}same_words; apply: (replay_sound d_fits layers').
by rewrite sizeU' sizeV' sizeW'.
Qed.
