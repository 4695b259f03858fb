(** Lemma 3 (counting): pair sums are distinct and not zero. *)
From Sidon Require Import base.SidonLists.

Definition too_many_pairs (t n : nat) : bool :=
  (2 * 2 ^ Z.of_nat t <=? Z.of_nat n * (Z.of_nat n - 1))%Z.

Lemma size_pair_sums T add (X : seq T) : 2 * size (pair_sums add X) + size X = size X * size X.
Proof. by elim: X => //= x X; rewrite size_cat size_map; lia. Qed.

Theorem counting t n : too_many_pairs t n -> ~ has_sidon t n.
Proof.
move=> + /has_sidonP[X [/sidon_pair_sums[uX distinct] sizeX]].
have /uniq_size_space /= : uniq (0 :: pair_sums +%R X)%R.
  rewrite /= distinct andbT; apply/(pair_sumsP _ uX) => -[a [b [_ _ /negbTE ab /esym/eqP]]].
  by rewrite addx_eq0 ab.
by have := size_pair_sums +%R X; rewrite /too_many_pairs sizeX; move: (size _); lia.
Qed.
