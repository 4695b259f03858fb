(** Lemma 2 (spanning): a Sidon set may be taken to span, and then it holds an affine basis. *)
From Sidon Require Export base.Affine.
Local Open Scope ring_scope.

Section Spanning.
Variable t : nat.
Implicit Types X : seq (vector t).

(** X is not empty, and lies in no hyperplane. *)
Definition spans X :=
  (0 < size X)%N && [forall u : vector t, forall b, (u != 0) ==> (0 < half u b X)%N].

Lemma spansP X : reflect ((0 < size X)%N /\ forall u b, u != 0 -> (0 < half u b X)%N) (spans X).
Proof.
apply: (iffP andP) => -[some sides]; split=> //.
  by move=> u b; apply/implyP; move/forallP/(_ u)/forallP: sides.
by apply/forallP => u; apply/forallP => b; apply/implyP/sides.
Qed.

(** A point outside the span is no sum of three points. *)
Lemma outside_is_admissible X : sidon_list X -> ~~ spans X -> exists x, sidon_list (x :: X).
Proof.
move=> sX; rewrite negb_and -eqn0Ngt => /orP[/nilP empty|].
  by exists 0; apply/sidon_cons; split=> // a b c; rewrite empty.
case/forallPn=> u /forallPn[r]; rewrite negb_imply -has_count => /andP[u0 /hasPn other_side].
have [x xr] := sides_inhabited r u0; exists x; apply/sidon_cons; split=> // a b c.
move=> /other_side + /other_side + /other_side + sum; move: xr; rewrite sum !dotDr.
by case: (r); case_dots.
Qed.

Theorem spanning X : sidon_list X -> exists Y, [/\ sidon_list Y, spans Y & (size X <= size Y)%N].
Proof.
have [room] := ubnP (2 ^ t - size X); elim: room X => // room IH X bound sX.
have [spX|/(outside_is_admissible sX)[x sY]] := boolP (spans X); first by exists X.
have [|Y [? ? /ltnW ?]] := IH _ _ sY; last by exists Y.
by move: bound (uniq_size_space sY.1) => /=; move: (size X) (2 ^ t)%N; lia.
Qed.

Theorem affine_basis X :
  spans X -> exists M b, M \in unitmx /\ {subset map (affine M b) (frame t) <= X}.
Proof.
case/spansP=> some sides; set b := X`_0; pose A := \matrix_(i < size X) (X`_i + b).
have full : row_full A.
  rewrite /row_full -mxrank_tr; apply: inj_row_free => u uA; apply/eqP/negPn/negP => u0.
  move: (sides u (~~ dot u b) u0); rewrite -has_count => /(has_nthP 0)[i lt_i].
  have := dot_pullback A u (unit_vector (Ordinal lt_i)); rewrite uA dot0l -rowE rowK dotDr /=.
  by case_dots.
exists (rowsub (fullrankfun full) A), b; split=> [|_ /mapP[x + ->]]; first exact: fullrowsub_unit.
rewrite inE /affine => /predU1P[->|/mapP[i _ ->]]; first by rewrite mul0mx add0r mem_nth.
by rewrite -rowE row_rowsub rowK addxK mem_nth.
Qed.

End Spanning.
