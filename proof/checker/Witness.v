(** The check of a Sidon set that is given by its points. *)
From Sidon Require Export base.SidonLists base.Words.

(** Sorting keeps the test of distinctness quick for large sets. *)
Definition all_distinct (words : seq word) : bool := sorted below (sort below words).

Definition check_witness (t n : nat) (points : seq word) : bool :=
  [&& size points == n, all (in_space t) points, all_distinct points
    & all_distinct (pair_sums xor points)].

Lemma all_distinct_uniq words : all_distinct words -> uniq words.
Proof. by move/(sorted_uniq below_trans below_irreflexive); rewrite sort_uniq. Qed.

Theorem witness_sound t n points : check_witness t n points -> has_sidon t n.
Proof.
case/and4P=> /eqP <- /allP inside /all_distinct_uniq + /all_distinct_uniq.
have -> : points = map word_of (map (point t) points).
  by rewrite -map_comp map_id_in // => w /inside/in_spaceP.
rewrite -(map_pair_sums _ (@word_of_add t)) size_map => /map_uniq distinct /map_uniq distinct_sums.
by apply/has_sidonP; exists (map (point t) points); split; first exact/sidon_pair_sums.
Qed.
