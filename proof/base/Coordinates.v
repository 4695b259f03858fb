(** Coordinates within the flats that one or two normals cut out. *)
From Sidon Require Export base.Space.
Local Open Scope ring_scope.

(** The linear map P gives coordinates in F_2^d to each of the flats on which the [normals] are
    constant: it is one to one there, and the normals of F_2^d stay non-trivial there. *)
Record chart t d (normals : seq (vector t)) (P : 'M['F_2]_(t, d)) : Prop := Chart {
  chart_injective : forall x, all (fun f => ~~ dot f x) normals -> x *m P = 0 -> x = 0;
  chart_onto : forall y, exists2 x, all (fun f => ~~ dot f x) normals & x *m P = y
}.

Lemma chart_of_matrix k d (normals : seq (vector (k + d))) (A : 'M['F_2]_(k, k + d)) :
  row_free A -> (forall x, all (fun f => ~~ dot f x) normals = (x *m A^T == 0)) ->
  exists P : 'M_(k + d, d), chart normals P.
Proof.
move=> /eqP rankA kernel; set K := kermx A^T.
have [B [/row_freeP[P BP] BK]] : exists B : 'M_(d, k + d), row_free B /\ (B == K)%MS.
  have rankK : \rank K = d by rewrite mxrank_ker mxrank_tr rankA addKn.
  move: (row_base K) (row_base_free K) (eq_row_base K); rewrite rankK => B free /eqmxP.
  by exists B.
exists P; split=> [x | y].
  rewrite kernel -sub_kermx -(eqmxP BK) => /submxP[y ->].
  by rewrite -mulmxA BP mulmx1 => ->; rewrite mul0mx.
exists (y *m B); last by rewrite -mulmxA BP mulmx1.
by rewrite kernel -sub_kermx -(eqmxP BK) submxMl.
Qed.

Lemma not_dot t (f x : vector t) : ~~ dot f x = (x *m f^T == 0).
Proof. by apply/idP/eqP => [/negbTE/dot_false //|zero]; rewrite dotE zero mxE. Qed.

Lemma hyperplane_chart d (f : vector d.+1) : f != 0 -> exists P : 'M_(d.+1, d), chart [:: f] P.
Proof.
move=> f0; apply: (@chart_of_matrix 1 d _ f) => [|x]; first by rewrite /row_free rank_rV f0.
by rewrite /= andbT not_dot.
Qed.

Lemma flat_chart d (f g : vector d.+2) :
  independent f g -> exists P : 'M_(d.+2, d), chart [:: f; g] P.
Proof.
case/and3P=> f0 g0 fg; apply: (@chart_of_matrix (1 + 1) d _ (col_mx f g)) => [|x]; last first.
  by rewrite /= andbT !not_dot tr_col_mx mul_mx_row row_mx_eq0.
apply: inj_row_free => v; rewrite -[v]hsubmxK mul_row_col.
rewrite [lsubmx v]mx11_scalar [rsubmx v]mx11_scalar !mul_scalar_mx => /eqP.
case: (F2_cases (lsubmx v 0 0)) => ->; case: (F2_cases (rsubmx v 0 0)) => ->;
  rewrite ?scale0r ?scale1r addx_eq0 ?(eq_sym 0) ?(negbTE f0) ?(negbTE g0) ?(negbTE fg) //.
by rewrite raddf0 row_mx0.
Qed.

(** A normal of the flats, seen in the whole space, tells apart two points of one flat. *)
Lemma chart_normal t d normals (P : 'M_(t, d)) v :
  chart normals P -> v != 0 -> exists2 x, all (fun f => ~~ dot f x) normals & dot (v *m P^T) x.
Proof.
move=> [_ onto] /(sides_inhabited true)[y vy]; have [x inside xy] := onto y.
by exists x; rewrite // -dot_pullback xy.
Qed.
