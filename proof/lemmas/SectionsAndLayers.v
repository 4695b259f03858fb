(** Lemma 7 (sections and layers): a hyperplane's points, as a Sidon set of one dimension less. *)
From Sidon Require Export base.SidonLists base.Coordinates.
Local Open Scope ring_scope.

(** The number of points of S in the flat f.x = a, g.x = b. *)
Definition quarter t (f : vector t) a g b S := count (fun x => (dot f x == a) && (dot g x == b)) S.

(** Some hyperplane holds m points of every Sidon set of n points or more in F_2^t. *)
Definition is_floor t (n m : nat) : Prop :=
  forall S : seq (vector t), sidon_list S -> (n <= size S)%N ->
    exists u b, u != 0 /\ (m <= half u b S)%N.

Lemma fullest_hyperplane t (S : seq (vector t.+1)) :
  exists f a, f != 0 /\ forall u b, u != 0 -> (half u b S <= half f a S)%N.
Proof.
have [[f a] f0 fullest] := @arg_maxnP _ (unit_vector ord0, false) (fun h => h.1 != 0)
  (fun h => half h.1 h.2 S) (unit_vector_neq0 _).
by exists f, a; split=> // u b; exact: (fullest (u, b)).
Qed.

Lemma section_and_layer t f a (S : seq (vector t)) : perm_eq (side f a S ++ side f (~~ a) S) S.
Proof.
apply/permP => P; rewrite count_cat !count_filter !count_as_sum -big_split.
by apply: eq_bigr => x _ /=; case: (P x); case: (a); case_dots.
Qed.

(** Lemma 7b. In coordinates, sums of points stay apart if they lie in one flat. *)
Lemma chart_faithful t d normals (P : 'M_(t, d)) (x y : vector t) :
  chart normals P -> all (fun f => dot f x == dot f y) normals -> x *m P = y *m P -> x = y.
Proof.
move=> [injective _] parallel same; apply/eqP; rewrite -addx_eq0; apply/eqP/injective.
  by apply: sub_all parallel => f; rewrite dotDr => /eqP ->; rewrite addbb.
by rewrite mulmxDl same addxx.
Qed.

(** Lemma 7a. A floor of the lower dimension gives a section a large half, which is a flat. *)
Theorem half_of_section d m c (S : seq (vector d.+1)) f a :
  is_floor d m c -> sidon_list S -> f != 0 -> (m <= half f a S)%N ->
  exists g b, independent f g /\ (c <= quarter f a g b S)%N.
Proof.
move=> floor sidonS f0 large; have [P chartP] := hyperplane_chart f0.
have [||v [b [v0 large_half]]] := floor [seq x *m P | x <- side f a S].
- apply: sidon_map (sidon_subseq (filter_subseq _ _) sidonS) => p q r s; rewrite !mem_filter.
  move=> /andP[/eqP fp _] /andP[/eqP fq _] /andP[/eqP fr _] /andP[/eqP fs _]; rewrite -!mulmxDl.
  by apply: (chart_faithful chartP); rewrite /= !dotDr fp fq fr fs eqxx.
- by rewrite size_map size_side.
exists (v *m P^T), b; split.
  have [x /andP[fx _] gx] := chart_normal chartP v0; rewrite /independent f0 /=.
  by apply/andP; split; [apply: contraTneq gx => ->; rewrite dot0l | apply: contraNneq fx => ->].
apply: leq_trans large_half _; rewrite /half count_map count_filter.
by apply: sub_count => x /=; rewrite dot_pullback andbC.
Qed.
