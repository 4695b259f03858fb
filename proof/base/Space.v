(** F_2^t, its normals, and the two sides of a normal. *)
From Sidon Require Export base.Prelude.
Local Open Scope ring_scope.

Lemma F2_cases (a : 'F_2) : a = 0 \/ a = 1.
Proof. by case: a => -[|[|//]] ?; [left | right]; apply: val_inj. Qed.

Lemma F2_add (a b : 'F_2) : (a + b != 0) = (a != 0) (+) (b != 0).
Proof. by case: (F2_cases a) => ->; case: (F2_cases b) => ->. Qed.

Lemma F2_eq (a b : 'F_2) : (a != 0) = (b != 0) -> a = b.
Proof. by case: (F2_cases a) => ->; case: (F2_cases b) => ->. Qed.

(** The scalar product u.x, as a Boolean. It is opaque, as unfolding it makes tactics very slow. *)
Fact sealed_dot t :
  {dot : vector t -> vector t -> bool | forall u x, dot u x = ((x *m u^T) 0 0 != 0)}.
Proof. by exists (fun u x => (x *m u^T) 0 0 != 0). Qed.

Definition dot {t} : vector t -> vector t -> bool := sval (sealed_dot t).

Lemma dotE t (u x : vector t) : dot u x = ((x *m u^T) 0 0 != 0).
Proof. exact: (svalP (sealed_dot t)). Qed.

(** The unit vector e_i. *)
Notation unit_vector i := (delta_mx 0 i : vector _).

Section Space.
Variable t : nat.
Implicit Types (u v x y : vector t) (X : seq (vector t)).

Lemma dotC u x : dot u x = dot x u.
Proof. by rewrite !dotE -[x *m _]trmxK trmx_mul trmxK mxE. Qed.

Lemma dotDr u x y : dot u (x + y) = dot u x (+) dot u y.
Proof. by rewrite !dotE mulmxDl mxE F2_add. Qed.

Lemma dotDl u v x : dot (u + v) x = dot u x (+) dot v x.
Proof. by rewrite !(dotC _ x) dotDr. Qed.

Lemma dot0r u : dot u 0 = false.
Proof. by rewrite dotE mul0mx mxE. Qed.

Lemma dot0l x : dot 0 x = false.
Proof. by rewrite dotC dot0r. Qed.

Lemma dot_unit u i : dot u (unit_vector i) = (u 0 i != 0).
Proof. by rewrite dotE -rowE !mxE. Qed.

Lemma dot_ext x y : (forall u, dot u x = dot u y) -> x = y.
Proof. by move=> same; apply/rowP => i; apply: F2_eq; rewrite -!dot_unit dotC same dotC. Qed.

Lemma dot_false u x : dot u x = false -> x *m u^T = 0.
Proof. by rewrite dotE => /eqP zero; apply/rowP => i; rewrite ord1 zero mxE. Qed.

Lemma sides_inhabited u b : u != 0 -> exists x, dot u x = b.
Proof.
case: b => [/rV0Pn[i nonzero]|_]; last by exists 0; rewrite dot0r.
by exists (unit_vector i); rewrite dot_unit.
Qed.

Lemma addxx x : x + x = 0.
Proof. by apply: dot_ext => u; rewrite dotDr dot0r addbb. Qed.

Lemma addxK x y : x + y + y = x.
Proof. by rewrite -addrA addxx addr0. Qed.

Lemma addx_eq0 x y : (x + y == 0) = (x == y).
Proof. by rewrite -(addxx y) (inj_eq (addIr y)). Qed.

Lemma card_space : #|{: vector t}| = (2 ^ t)%N.
Proof. by rewrite card_mx card_ord mul1n. Qed.

Lemma uniq_size_space X : uniq X -> (size X <= 2 ^ t)%N.
Proof. by move/card_uniqP <-; rewrite -card_space max_card. Qed.

(** Every additive map to F_2 is the product with a normal. *)
Lemma additive_is_dot (f : vector t -> bool) :
  {morph f : x y / x + y >-> x (+) y} -> exists u, f =1 dot u.
Proof.
move=> fD; have f0 : f 0 = false by rewrite -(addxx 0) fD addbb.
pose u : vector t := \row_i (f (unit_vector i))%:R; exists u => x.
rewrite [x]row_sum_delta; elim/big_rec: _ => [|i y _ IH]; first by rewrite dot0r.
rewrite fD dotDr IH; case: (F2_cases (x 0 i)) => ->; first by rewrite scale0r f0 dot0r.
by rewrite scale1r dot_unit mxE; case: (f _).
Qed.

(** The points of X on the side b of the normal u, and their number. *)
Definition side u (b : bool) X := [seq x <- X | dot u x == b].
Definition half u (b : bool) X := count (fun x => dot u x == b) X.

Lemma size_side u b X : size (side u b X) = half u b X.
Proof. exact: size_filter. Qed.

Lemma halves u b X : (half u b X + half u (~~ b) X)%N = size X.
Proof.
rewrite -(count_predC (fun x => dot u x == b)); congr (_ + _)%N.
by apply: eq_count => x /=; case: b; case: (dot u x).
Qed.

(** The frame: zero and the unit vectors. *)
Definition frame : seq (vector t) := 0 :: [seq unit_vector i | i <- enum 'I_t].

Lemma unit_vector_entry (i j : 'I_t) : (unit_vector i 0 j != 0) = (j == i).
Proof. by rewrite mxE /=; case: (j == i). Qed.

Lemma unit_vector_neq0 (i : 'I_t) : unit_vector i != 0.
Proof. by apply/rV0Pn; exists i; rewrite unit_vector_entry. Qed.

Lemma unit_vector_inj : injective (fun i : 'I_t => unit_vector i).
Proof. by move=> i j same; apply/eqP; rewrite -unit_vector_entry -same unit_vector_entry. Qed.

Lemma frame_uniq : uniq frame.
Proof.
rewrite /= (map_inj_uniq unit_vector_inj) enum_uniq andbT.
by apply/mapP => -[i _ /esym]; apply/eqP; exact: unit_vector_neq0.
Qed.

End Space.

(** Goes through the values of each scalar product in the goal. *)
Ltac case_dots :=
  repeat match goal with |- context [@dot ?t ?u ?x] => generalize (@dot t u x); case end.

(** Proves an equation between sums of points, from at most one other such equation. *)
Ltac xor_algebra :=
  let u := fresh "u" in let given := fresh "given" in
  first [ move=> given; apply: dot_ext => u; move/(congr1 (dot u)): given | apply: dot_ext => u ];
  rewrite ?dotDr ?dot0r; by case_dots.

(** A normal v of the image of a linear map P is the normal v P^T of its source. *)
Lemma dot_pullback s t (P : 'M['F_2]_(s, t)) v x : dot v (x *m P) = dot (v *m P^T) x.
Proof. by rewrite !dotE trmx_mul trmxK mulmxA. Qed.

(** Two distinct non-zero normals cut the space into four flats of codimension 2. *)
Definition independent t (f g : vector t) := [&& f != 0, g != 0 & f != g].
