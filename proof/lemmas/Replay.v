(** Lemma 17c (the replay): beside one flat C, list every U, then every V, and seek W. *)
From Sidon Require Export lemmas.LeastSums.

(** * What the checker computes *)

(** Lemma 11c. No side of a normal holds more of a layer than its smaller side holds of C. *)
Definition room (C : seq word) (normal : word) : nat :=
  let odd := count (parity normal) C in minn odd (size C - odd).

(** The normals with their rooms, the tightest first. *)
Definition rooms (d : nat) (C : seq word) : seq (nat * word) :=
  sort (relpre fst leq) [seq (room C u, u) | u <- space d & has (parity u) (unit_words d)].

(** Whether X has at most so many points on the even side of u, and on the odd one. *)
Fixpoint sides_hold (u : word) (even odd : nat) (X : seq word) : bool :=
  if X is x :: rest then
    if parity u x then (if odd is fewer.+1 then sides_hold u even fewer rest else false)
    else (if even is fewer.+1 then sides_hold u fewer odd rest else false)
  else true.

Definition has_room (rooms : seq (nat * word)) (X : seq word) : bool :=
  every (fun '(room, u) => sides_hold u room room X) rooms.

(** The Walsh lemma: whether any layer of this size can have room. *)
Definition may_have_room (rooms : seq (nat * word)) (size : nat) : bool :=
  every (fun '(room, _) => size <= room + room) rooms.

Fixpoint has_free_sums (taken : table) (X : seq word) : bool :=
  if X is x :: rest then (if loses_at_most 0 taken x rest then has_free_sums taken rest else false)
  else true.

Section Search.
Variables (d : nat) (space : seq word) (C hint : seq word) (rooms : seq (nat * word)).

Definition sums_of_flat : table := mark_pair_sums C (mark zero (blank d)).

(** The layers within the caps of the [tightest] normals. *)
Definition layers_beside (tightest : nat) : nat -> table -> seq (seq word) :=
  layers (has_room (take tightest rooms)) space hint.

(** Each U starts a search, so it meets every cap. A V is cheaper to try than to test in full. *)
Definition caps_for_v := 32.

(** No W of w points goes with U and any of the layers V that [thirds] lists in the free sums. *)
Definition no_fourth (taken : table) (thirds : table -> seq (seq word)) w (U : seq word) : bool :=
  let taken := mark_pair_sums U taken in
  let C_plus_U := mark_sumset C U (blank d) in
  let holes V := foldr (compatible C_plus_U) space V in
  every (fun V => nilp (grow xpredT w [::] (mark_pair_sums V taken) (holes V))) (thirds taken).

(** Lemma 11d: if V is as large as U, it is U or a later one of the same list. *)
Fixpoint no_equal_pair (taken : table) (w : nat) (seconds : seq (seq word)) : bool :=
  if seconds is U :: later then
    if no_fourth taken (fun taken => filter (has_free_sums taken) seconds) w U
    then no_equal_pair taken w later else false
  else true.

(** Refutes the sizes (v, w) in [rest], beside a second layer of u points. *)
Definition refutes_size (u : nat) (rest : seq (nat * nat)) : bool :=
  if may_have_room rooms u then
    let taken := sums_of_flat in
    let seconds := layers_beside (size rooms) u taken in
    every (fun '(v, w) => if v == u then no_equal_pair taken w seconds
                          else every (no_fourth taken (layers_beside caps_for_v v) w) seconds) rest
  else true.

End Search.

(** Refutes the sizes (u, v, w) beside the flat C. *)
Definition replay (d : nat) (C hint : seq word) (open : seq (nat * (nat * nat))) : bool :=
  if open is [::] then true else
  let refutes := refutes_size d (space d) C hint (rooms d C) in
  every (fun u => refutes u [seq s.2 | s <- open & s.1 == u]) (undup (map fst open)).

(** * Why it is sound *)

Lemma sides_holdE u even odd X :
  sides_hold u even odd X = (count (parity u) X <= odd) && (size X - count (parity u) X <= even).
Proof.
elim: X even odd => //= x X IH even odd; have := count_size (parity u) X.
by case: (parity u x); [case: odd => [|odd] | case: even => [|even]]; rewrite ?IH; lia.
Qed.

Section Replay.
Variables (d : nat) (hint : seq word) (C : seq (vector d)).
Hypothesis d_fits : d <= word_size.
Implicit Types U V W X : seq (vector d).

Let words := map (@word_of d).
Let flat_rooms := rooms d (words C).
Let flat_sums := sums_of_flat d (words C).

Lemma rooms_sound X n u :
  capped C X -> (n, u) \in flat_rooms ->
  count (parity u) (words X) <= n /\ size X - count (parity u) (words X) <= n.
Proof.
move=> cap; rewrite mem_sort => /mapP[{}v + [-> ->]]; rewrite mem_filter => /andP[nonzero _].
have [|normal same] := @additive_is_dot d (parity v \o word_of).
  by move=> x y; rewrite /= word_of_add parity_xor.
have countE Y : count (parity v) (words Y) = half normal true Y.
  by rewrite count_map; apply: eq_count => x; rewrite -same eqb_id.
have normal0 : normal != 0%R.
  case/hasP: nonzero => w /(allP (unit_words_in_space d_fits))/in_spaceP <-.
  by rewrite [parity _ _]same; apply: contraTneq => ->; rewrite dot0l.
rewrite /room !countE size_map; have {}cap a b := cap normal a b normal0.
move: (cap true true) (cap true false) (cap false true) (cap false false).
rewrite -(halves normal true C) -(halves normal true X) /=.
by move: (half _ true C) (half _ false C) (half _ true X) (half _ false X); lia.
Qed.

Lemma has_room_complete tightest X : capped C X -> has_room (take tightest flat_rooms) (words X).
Proof.
move=> cap; rewrite /has_room everyE; apply/allP => -[n u] /mem_take/(rooms_sound cap)[].
by rewrite sides_holdE size_map => -> ->.
Qed.

Lemma may_have_room_complete X : capped C X -> may_have_room flat_rooms (size X).
Proof.
move=> cap; rewrite /may_have_room everyE; apply/allP => -[n u] /(rooms_sound cap).
by move: (count _ _) (size X); lia.
Qed.

Lemma avoids_flat X : apart X C -> avoids flat_sums X.
Proof.
move=> XC; apply/avoids_pair_sums/avoids_mark => // [a b _ _ ab|a b *]; last first.
  by rewrite marked_blank.
by rewrite -(word_of0 d) => /(word_of_inj d_fits)/eqP; rewrite addx_eq0; exact/negP.
Qed.

Lemma has_free_sums_complete taken X : uniq X -> avoids taken X -> has_free_sums taken (words X).
Proof.
elim: X => //= x X IH /andP[fresh /IH {}IH] free.
rewrite IH => [|a b aX bX]; last by apply: free; rewrite inE ?aX ?bX orbT.
rewrite loses_at_mostE compatibleE (all_filterP _) ?leqnn //; apply/allP => _ /mapP[y yX ->].
by rewrite -word_of_add free ?mem_head ?inE ?yX ?orbT // eq_sym (memPn fresh).
Qed.

Lemma layers_beside_complete tightest X taken :
  beside C X -> avoids taken X ->
  exists a Y,
    translated a X Y /\ words Y \in layers_beside (space d) hint flat_rooms tightest (size X) taken.
Proof.
move=> besideX free; have [sidonX _ _] := besideX.
have [a [Y [XY found]]] := least_sums (has_room (take tightest flat_rooms)) d_fits hint sidonX free.
exists a, Y; split=> //; apply/found/has_room_complete.
by have [] := beside_moved (unitmx1 _ _) (translated_refl C) XY besideX.
Qed.

Lemma no_fourth_sound U V W thirds :
  layering C U V W -> words V \in thirds (mark_pair_sums (words U) flat_sums) ->
  ~ no_fourth d (space d) (words C) flat_sums thirds (size W) (words U).
Proof.
case=> _ [_ _ [sidonW WC _]] [_ WU WV] outside listed.
rewrite /no_fourth everyE => /allP/(_ _ listed)/nilP; set taken := mark_pair_sums _ _.
set holes := foldr _ _ _ => none.
suff [Y _] : is_found xpredT (W ++ [::]) (grow xpredT (size W) [::] taken holes).
  by rewrite none => /(_ isT).
apply: (@growing_a_layer d d_fits _ W [::]).
- by rewrite cats0.
- by do 2!apply: avoids_pair_sums => //; exact: avoids_flat.
move=> w wW; have : {subset V <= V} by []; rewrite /holes.
elim: {1 3}V => [_|v rest IH sub] /=; first exact: word_of_in_space.
rewrite compatibleE mem_filter IH ?andbT => [|x later]; last by rewrite sub // inE later orbT.
apply/negP => /marked_sumset[_ [_ [/mapP[c cC ->] /mapP[u uU ->]]]].
by rewrite -!word_of_add addrC => /(word_of_inj d_fits); apply: outside; rewrite // sub ?mem_head.
Qed.

Lemma no_equal_pair_sound U V W seconds :
  layering C U V W -> words U \in seconds -> words V \in seconds ->
  ~ no_equal_pair d (space d) (words C) flat_sums (size W) seconds.
Proof.
have first_is U' V' later : layering C U' V' W -> words V' \in words U' :: later ->
    ~ no_equal_pair d (space d) (words C) flat_sums (size W) (words U' :: later).
  move=> layers listed; rewrite /no_equal_pair; case: ifP => // /(no_fourth_sound layers)[].
  case: layers => _ [_ [[uniqV _] VC _] _] [VU _ _] _.
  by rewrite mem_filter listed has_free_sums_complete //; apply/avoids_pair_sums/avoids_flat.
move=> layers; elim: seconds => // first later IH hasU hasV.
have [firstU|] := eqVneq (words U) first; first by rewrite -firstU in hasV *; exact: first_is hasV.
have [firstV _|] := eqVneq (words V) first.
  by rewrite -firstV in hasU *; exact: first_is (layering_swap layers) hasU.
move: hasU hasV; rewrite !inE => /predU1P[->|hasU] /predU1P[->|hasV]; rewrite ?eqxx // => _ _ /=.
by case: ifP => // _; exact: IH.
Qed.

Lemma refutes_size_sound U V W rest :
  layering C U V W -> (size V, size W) \in rest ->
  ~ refutes_size d (space d) (words C) hint flat_rooms (size U) rest.
Proof.
move=> layers listed; have [_ [besideU besideV _] [VU _ _] _] := layers.
have [[_ UC capU] [_ VC _]] := (besideU, besideV).
rewrite /refutes_size may_have_room_complete // everyE => /allP/(_ _ listed).
have [a [U' [UU' hasU]]] := layers_beside_complete (size flat_rooms) besideU (avoids_flat UC).
case: eqP => [same|_].
  have [b [V' [VV']]] := layers_beside_complete (size flat_rooms) besideV (avoids_flat VC).
  rewrite same => hasV; have [W' <- layers'] := layering_translated UU' VV' layers.
  exact: no_equal_pair_sound layers' _ _.
rewrite everyE => /allP/(_ _ hasU).
have VU' := apart_moved (unitmx1 _ _) (translated_refl V) UU' VU.
have free := avoids_pair_sums d_fits VU' (avoids_flat VC).
have [b [V' [VV' hasV]]] := layers_beside_complete caps_for_v besideV free.
by have [W' <- layers'] := layering_translated UU' VV' layers; exact: no_fourth_sound layers' _.
Qed.

Theorem replay_sound U V W open :
  layering C U V W -> (size U, (size V, size W)) \in open -> ~ replay d (words C) hint open.
Proof.
move=> layers; case: open => // first rest; rewrite /replay; move: (first :: rest) => open listed.
rewrite everyE => /allP/(_ (size U)); rewrite mem_undup (map_f fst listed) => /(_ isT).
apply: (refutes_size_sound layers); apply/mapP; exists (size U, (size V, size W)) => //.
by rewrite mem_filter listed /= eqxx.
Qed.

End Replay.
