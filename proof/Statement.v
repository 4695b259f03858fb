(** What is proved. The theorems rest on no definition of ours but those in this file. *)
From mathcomp Require Import all_ssreflect ssralg zmodp matrix.
Local Open Scope ring_scope.

(** F_2^t: the row vectors of length t over the field of two elements. *)
Notation vector t := 'rV['F_2]_t.

(** A Sidon set has no four distinct points that sum to zero.
    [uniq] says "all distinct", [->] "implies", and [<>] "is not". *)
Definition sidon {t} (S : {set vector t}) : Prop :=
  forall a b c d, a \in S -> b \in S -> c \in S -> d \in S ->
    uniq [:: a; b; c; d] -> a + b + c + d <> 0.

(** F_2^t has a Sidon set of n points. [#|S|] is the size of S, and [/\] is "and". *)
Definition has_sidon (t n : nat) : Prop := exists S : {set vector t}, sidon S /\ #|S| = n.

(** The largest Sidon sets in F_2^t have n points. [%N] marks natural numbers. *)
Definition smax_is (t n : nat) : Prop := has_sidon t n /\ forall m, has_sidon t m -> (m <= n)%N.

(** The Hamming weight of x: how many of its coordinates are not zero.
    A vector is a matrix of one row, so coordinate i is [x 0 i]. *)
Definition weight {n} (x : vector n) : nat := #|[set i | x 0 i != 0]|.

(** There is a binary linear [n, k] code of distance d or more: a generator matrix G, of k rows
    and n columns, for which the word x G of every non-zero message x has weight at least d.
    [*m] is the product of matrices. *)
Definition has_code (n k d : nat) : Prop :=
  exists G : 'M['F_2]_(k, n), forall x : vector k, x <> 0 -> (d <= weight (x *m G))%N.

(** The theorem of UpToTen.v. [~] is "not". *)
Definition up_to_ten : Prop :=
  smax_is 1 2 /\ smax_is 2 3 /\ smax_is 3 4 /\ smax_is 4 6 /\ smax_is 5 7 /\
  smax_is 6 9 /\ smax_is 7 12 /\ smax_is 8 18 /\ smax_is 9 24 /\ smax_is 10 34 /\
  ~ has_code 24 15 5 /\ ~ has_code 34 24 5.

(** The theorem of Eleven.v. *)
Definition eleven : Prop := smax_is 11 48 /\ ~ has_code 48 37 5.
