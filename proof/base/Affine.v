(** Affine maps of F_2^t, and what they keep. *)
From Sidon Require Export base.SidonLists.
Local Open Scope ring_scope.

Section Affine.
Variable t : nat.
Implicit Types (M : 'M['F_2]_t) (a b x : vector t) (X Y Z : seq (vector t)).

Definition affine M b x := x *m M + b.

(** Y is the image of X under x |-> x M + b, in any order. *)
Definition moved M b X Y := perm_eq Y (map (affine M b) X).

(** Y is X + b, in any order. *)
Definition translated b X Y := moved 1%:M b X Y.

Definition equivalent X Y := exists M b, M \in unitmx /\ moved M b X Y.

Lemma affine_add M b x y : affine M b x + affine M b y = (x + y) *m M.
Proof. by rewrite /affine mulmxDl; xor_algebra. Qed.

Lemma affine1 b x : affine 1%:M b x = x + b.
Proof. by rewrite /affine mulmx1. Qed.

Lemma unit_inj M : M \in unitmx -> injective (fun x : vector t => x *m M).
Proof. by rewrite -row_free_unit => /row_free_inj; apply. Qed.

Lemma moved_size M b X Y : moved M b X Y -> size Y = size X.
Proof. by move/perm_size ->; rewrite size_map. Qed.

Lemma moved_preimage M b X Y y : moved M b X Y -> y \in Y -> exists2 x, x \in X & y = affine M b x.
Proof. by move/perm_mem -> => /mapP. Qed.

Lemma moved_trans M N a b X Y Z :
  moved M a X Y -> moved N b Y Z -> moved (M *m N) (affine N b a) X Z.
Proof.
move=> /(perm_map (affine N b)) XY YZ; rewrite /moved (permPl YZ) (permPl XY) -map_comp.
rewrite (@eq_map _ _ _ (affine (M *m N) (affine N b a))) // => x.
by rewrite /= /affine mulmxDl mulmxA addrA.
Qed.

Lemma moved_sidon M b X Y : M \in unitmx -> moved M b X Y -> sidon_list X -> sidon_list Y.
Proof.
move=> uM XY sX; apply/(sidon_perm XY)/sidon_map => // p q r s _ _ _ _.
by rewrite !affine_add => /(unit_inj uM).
Qed.

Lemma moved_half M b X Y u r : moved M b X Y -> half u r Y = half (u *m M^T) (r (+) dot u b) X.
Proof.
move/permP => same; rewrite /half same count_map; apply: eq_count => x /=.
by rewrite dotDr dot_pullback; case: (r); do 2!case: (dot _ _).
Qed.

Lemma translated_refl X : translated 0 X X.
Proof. by rewrite /translated /moved map_id_in // => x _; rewrite affine1 addr0. Qed.

Lemma translated_trans a b X Y Z : translated a X Y -> translated b Y Z -> translated (a + b) X Z.
Proof. by move=> XY /(moved_trans XY); rewrite mulmx1 affine1. Qed.

Lemma translatedE b X Y : translated b X Y = perm_eq Y [seq x + b | x <- X].
Proof. by rewrite /translated /moved (eq_map (affine1 b)). Qed.

Lemma equivalent_trans X Y Z : equivalent X Y -> equivalent Y Z -> equivalent X Z.
Proof.
move=> [M [a [uM XY]]] [N [b [uN YZ]]]; exists (M *m N), (affine N b a).
by rewrite unitmx_mul uM uN; split=> //; exact: moved_trans YZ.
Qed.

Lemma equivalent_sym X Y : equivalent X Y -> equivalent Y X.
Proof.
move=> [M [b [uM XY]]]; exists (invmx M), (b *m invmx M); rewrite unitmx_inv; split=> //.
rewrite /moved perm_sym (permPl (perm_map _ XY)) -map_comp map_id_in // => x _.
by rewrite /= /affine mulmxDl addxK mulmxK.
Qed.

Lemma equivalent_perm X Y : perm_eq Y X -> equivalent X Y.
Proof.
move=> same; exists 1%:M, 0; rewrite unitmx1 /moved (permPl same).
by split; last exact: translated_refl.
Qed.

End Affine.
