(** Format version 1 of the data that [sidon verify --coq] writes, and all that its files import.

    The unpacking needs no proof, as the checker is sound for any data. *)
From Coq Require Import Uint63 PArray.
From Sidon Require Export lemmas.Counting checker.Refutation checker.Witness.

(** Six numbers of ten bits in each word, from the low bits up. The default is their count. *)
Definition packed := array word.

Definition nat_of_word (w : word) : nat := Z.to_nat (to_Z w).

Definition unpack (a : packed) : seq word :=
  let numbers w := [seq (w >> by_bits) land 1023 | by_bits <- [:: 0; 10; 20; 30; 40; 50]]%uint63 in
  let words := [seq a.[i] | i <- positions (nat_of_word (PArray.length a))] in
  take (nat_of_word (default a)) (flatten (map numbers words)).

Definition unpack_outline (exclusions : seq exclusion) (parts : seq (seq packed)) : outline :=
  Outline exclusions (map (map unpack) parts).

(** A map of F_2^d is the part and index of its image, its shift, and its d columns. *)
Definition unpack_maps (d : nat) (a : packed) : seq closure_map :=
  let read row :=
    if row is [:: part, index, shift & columns]
    then Some (ClosureMap columns shift (nat_of_word part, nat_of_word index)) else None in
  let numbers := unpack a in
  pmap read (reshape (nseq (seq.size numbers %/ d.+3) d.+3) numbers).

Definition unpack_hints (d : nat) (hints : seq (packed * packed)) : seq hint :=
  [seq Hint (unpack_maps d h.1) (unpack h.2) | h <- hints].
