(** Data that passes, with one thing spoiled at a time. The checker must return false. *)
From Coq Require Import Uint63.
From Sidon Require Import checker.Format1.
From Sidon.generated Require t5.Outline t9.Outline t9.Part0.

Ltac run := vm_compute; reflexivity.

Definition lp := exclusions t9.Outline.data.
Definition listed := flatten (classes t9.Outline.data).
Definition hints := t9.Part0.hints.

(** Entry i gives way to a copy of the first. The others keep their places, so their maps do too. *)
Definition without T (i : nat) (s : seq T) : seq T :=
  if s is first :: _ then set_nth first s i first else s.

Definition is_closed (sets : seq (seq word)) (hints : seq hint) : bool :=
  all2 (fun set h => check_closure 7 [:: sets] set (closure_maps h)) sets hints.

Example only_the_whole_census_is_closed :
  [seq is_closed (without i listed) (without i hints) | i <- iota 0 7] = true :: nseq 6 false.
Proof. run. Qed.

(** Without the 12-set there would be nothing left to search. *)
Example a_class_is_missing :
  check_part 9 25 (Outline lp [:: without 6 listed]) 0 (without 6 hints) = false.
Proof. run. Qed.

Example the_frame_is_missing : check_outline 9 25 (Outline lp [:: behead listed]) 1 = false.
Proof. run. Qed.

Example a_part_is_missing : check_outline 9 25 t9.Outline.data 0 = false.
Proof. run. Qed.

Example a_map_is_missing :
  is_closed listed [seq Hint (take (seq.size (closure_maps h)).-1 (closure_maps h)) [::] | h <- hints]
  = false.
Proof. run. Qed.

Example multipliers_are_missing :
  let spoil e := Exclusion (dimension e) (sizes e) (cap e) (LpProof [::] 0 (-1)) in
  has (check_exclusion lp \o spoil) lp = false.
Proof. run. Qed.

Example a_cap_is_too_tight :
  let lp := exclusions t5.Outline.data in
  let spoil e := Exclusion (dimension e) (sizes e) (cap e).-1 (proof e) in
  check_exclusions (map spoil lp) = false.
Proof. run. Qed.

(** A Sidon set; four points that sum to zero; a point twice; one outside the space; too few. *)
Example witnesses :
  map (check_witness 3 4)
    [:: [:: 0; 1; 2; 4]; [:: 0; 1; 2; 3]; [:: 0; 1; 2; 2]; [:: 0; 1; 2; 8]; [:: 0; 1; 2]]%uint63
  = true :: nseq 4 false.
Proof. run. Qed.

Example counting_allows_six_points : (too_many_pairs 4 6, too_many_pairs 4 7) = (false, true).
Proof. run. Qed.
