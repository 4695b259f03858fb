(** Four layers C, U, V and W in one small space: what the search refutes, and the moves that keep
    it. *)
From Sidon Require Export base.Affine.
Local Open Scope ring_scope.

Section Layering.
Variable d : nat.
Implicit Types C U V W X Y : seq (vector d).

(** X and Y share no pair sum. *)
Definition apart X Y : Prop :=
  forall a b p q, a \in X -> b \in X -> p \in Y -> q \in Y -> a + b = p + q -> a = b.

(** W lies outside C + U + V. *)
Definition in_holes C U V W : Prop :=
  forall c u v w, c \in C -> u \in U -> v \in V -> w \in W -> w + v <> c + u.

(** Lemma 11c: a half of C with a half of X is a flat, and no flat is fuller than C. *)
Definition capped C X : Prop :=
  forall u a b, u != 0 -> (half u a C + half u b X <= size C)%N.

(** X can be a layer beside the fullest flat C. *)
Definition beside C X : Prop := [/\ sidon_list X, apart X C & capped C X].

Record layering C U V W : Prop := Layering {
  flat_is_sidon : sidon_list C;
  layers_beside : [/\ beside C U, beside C V & beside C W];
  layers_apart : [/\ apart V U, apart W U & apart W V];
  fourth_in_holes : in_holes C U V W
}.

Definition shape_of C U V W := (size C, size U, size V, size W).

Lemma apart_sym X Y : apart X Y -> apart Y X.
Proof.
move=> XY p q a b pY qY aX bX sum; have same := XY a b p q aX bX pY qY (esym sum).
by move: sum; rewrite same; xor_algebra.
Qed.

(** Lemma 11d. *)
Lemma layering_swap C U V W : layering C U V W -> layering C V U W.
Proof.
case=> sC [bU bV bW] [/apart_sym UV WU WV] holes; split=> // c v u w cC vV uU wW sum.
by apply: (holes c u v w) => //; move: sum; xor_algebra.
Qed.

Section Moved.
Variables (M : 'M['F_2]_d) (unitM : M \in unitmx).

Lemma apart_moved a b X Y X' Y' : moved M a X X' -> moved M b Y Y' -> apart X Y -> apart X' Y'.
Proof.
move=> /moved_preimage inX /moved_preimage inY XY ? ? ? ?.
move=> /inX[p pX ->] /inX[q qX ->] /inY[r rY ->] /inY[s sY ->].
by rewrite !affine_add => /(unit_inj unitM)/XY ->.
Qed.

Lemma beside_moved a b C X C' X' : moved M a C C' -> moved M b X X' -> beside C X -> beside C' X'.
Proof.
move=> CC' XX' [sX XC cap]; split; [exact: moved_sidon XX' sX | exact: apart_moved XX' CC' XC |].
move=> u r s u0; rewrite (moved_size CC') (moved_half _ _ CC') (moved_half _ _ XX'); apply: cap.
by rewrite mulmx_free_eq0 // row_free_unit unitmx_tr.
Qed.

(** Lemma 11b: one linear map for all four layers, and shifts that sum to zero. *)
Lemma layering_moved a b c C U V W C' U' V' W' :
  moved M a C C' -> moved M b U U' -> moved M c V V' -> moved M (a + b + c) W W' ->
  layering C U V W -> layering C' U' V' W'.
Proof.
move=> CC' UU' VV' WW' [sC [bU bV bW] [VU WU WV] holes]; split.
- exact: moved_sidon CC' sC.
- by split; [move: UU' bU | move: VV' bV | move: WW' bW]; exact: beside_moved CC'.
- by split; [move: VV' UU' VU | move: WW' UU' WU | move: WW' VV' WV]; exact: apart_moved.
move=> ? ? ? ? /(moved_preimage CC')[x xC ->] /(moved_preimage UU')[u uU ->].
move=> /(moved_preimage VV')[v vV ->] /(moved_preimage WW')[w wW ->] sum.
apply: (holes x u v w) => //; apply: (unit_inj unitM); rewrite !mulmxDl.
by move: sum; rewrite /affine; xor_algebra.
Qed.

End Moved.

(** U and V may each be translated, and W follows them. *)
Lemma layering_translated a b C U V W U' V' :
  translated a U U' -> translated b V V' -> layering C U V W ->
  exists2 W', size W' = size W & layering C U' V' W'.
Proof.
move=> UU' VV' layers; exists (map (affine 1%:M (0 + a + b)) W); first exact: size_map.
exact: (layering_moved (unitmx1 _ _) (translated_refl C) UU' VV' (perm_refl _) layers).
Qed.

(** The flat may be replaced by any set of its class. *)
Lemma layering_equivalent C C' U V W :
  equivalent C C' -> layering C U V W ->
  exists U' V' W', shape_of C' U' V' W' = shape_of C U V W /\ layering C' U' V' W'.
Proof.
case=> M [a [unitM CC']] layers.
exists (map (affine M 0) U), (map (affine M 0) V), (map (affine M (a + 0 + 0)) W).
split; first by rewrite /shape_of !size_map (moved_size CC').
exact: (layering_moved unitM CC' (perm_refl _) (perm_refl _) (perm_refl _) layers).
Qed.

End Layering.
