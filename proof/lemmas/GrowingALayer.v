(** Lemma 17a (growing a layer): if x and y could each join, both can only if x + y is free. *)
From Sidon Require Export base.Tables base.Layering.

(** * What the checker computes *)

(** The candidates whose sum with x is not taken. *)
Fixpoint compatible (taken : table) (x : word) (candidates : seq word) : seq word :=
  if candidates is y :: rest then
    if marked taken (xor x y) then compatible taken x rest else y :: compatible taken x rest
  else [::].

(** Whether x rules out at most [spare] candidates. Most branches end here, so it builds no list. *)
Fixpoint loses_at_most (spare : nat) (taken : table) (x : word) (candidates : seq word) : bool :=
  if candidates is y :: rest then
    if marked taken (xor x y) then
      if spare is fewer.+1 then loses_at_most fewer taken x rest else false
    else loses_at_most spare taken x rest
  else true.

(** The ways to add [need] of the candidates to the [chosen] points, if [keep] accepts the result.
    The first point that is added must leave enough after it, which limits the [tries]. *)
Fixpoint grow (keep : pred (seq word)) (need : nat) (chosen : seq word) (taken : table)
    (candidates : seq word) : seq (seq word) :=
  if need is later_need.+1 then
    let fix from_first candidates tries {struct candidates} :=
      match candidates, tries with
      | x :: later, spare.+1 =>
          if loses_at_most spare taken x later then
            let survivors := compatible taken x later in
            grow keep later_need (x :: chosen) (mark_shifted x chosen taken) survivors
            ++ from_first later spare
          else from_first later spare
      | _, _ => [::]
      end in
    from_first candidates (size candidates - later_need)
  else if keep chosen then [:: chosen] else [::].

(** * Why it loses no layer *)

Lemma compatibleE taken x candidates :
  compatible taken x candidates = [seq y <- candidates | ~~ marked taken (xor x y)].
Proof. by elim: candidates => //= y rest ->; case: (marked taken _). Qed.

Lemma loses_at_mostE spare taken x candidates :
  loses_at_most spare taken x candidates =
  (size candidates <= spare + size (compatible taken x candidates)).
Proof.
elim: candidates spare => //= y rest IH spare; case: ifP => _; last by rewrite IH addnS.
by case: spare => [|spare]; rewrite ?IH // compatibleE size_filter ltnNge count_size.
Qed.

Section Growing.
Variable d : nat.
Hypothesis d_fits : d <= word_size.
Implicit Types X Y chosen rest : seq (vector d).

(** No pair sum of X is taken. *)
Definition avoids (taken : table) X : Prop :=
  forall a b, a \in X -> b \in X -> a != b -> ~~ marked taken (word_of (a + b)%R).

Lemma avoids_shifted taken (x : vector d) Y X :
  (forall a b p, a \in X -> b \in X -> p \in Y -> (a + b = x + p)%R -> a = b) ->
  avoids taken X -> avoids (mark_shifted (word_of x) (map word_of Y) taken) X.
Proof.
move=> no_clash free a b aX bX ab; apply/negP => /marked_shifted[[_ /mapP[p pY ->]]|].
  by rewrite -word_of_add => /(word_of_inj d_fits)/(no_clash _ _ _ aX bX pY)/eqP; apply/negP.
exact/negP/free.
Qed.

Lemma avoids_pair_sums taken Y X :
  apart X Y -> avoids taken X -> avoids (mark_pair_sums (map word_of Y) taken) X.
Proof.
elim: Y taken => //= y Y IH taken XY free; apply: IH => [a b p q ? ? pY qY|].
  by apply: XY; rewrite // inE ?pY ?qY orbT.
by apply: avoids_shifted free => a b p ? ? pY; apply: XY; rewrite ?mem_head // inE pY orbT.
Qed.

(** In a Sidon set, the sums among the chosen points are none of those among the rest. *)
Lemma rest_apart rest chosen : sidon_list (rest ++ chosen) -> apart rest chosen.
Proof.
case; rewrite cat_uniq => /and3P[_ /hasPn disjoint _] sums a b p q aX bX pY qY.
move/sums; rewrite !mem_cat aX bX pY qY !orbT => /(_ isT isT isT isT)/or3P[] /eqP // same.
  by move/disjoint: pY; rewrite /= -same aX.
by move/disjoint: qY; rewrite /= -same aX.
Qed.

(** The result has the points of X in some order, unless [keep] refused them. *)
Definition is_found (keep : pred (seq word)) X (result : seq (seq word)) : Prop :=
  exists2 Y, perm_eq Y X & keep (map word_of Y) -> map word_of Y \in result.

Theorem growing_a_layer keep rest chosen taken candidates :
  sidon_list (rest ++ chosen) -> avoids taken rest ->
  {in rest, forall a, word_of a \in candidates} ->
  is_found keep (rest ++ chosen) (grow keep (size rest) (map word_of chosen) taken candidates).
Proof.
move sizeE: (size rest) => need; elim: need rest sizeE chosen taken candidates => [|need IH] rest.
  by move/size0nil => -> chosen *; exists chosen => //= ->; exact: mem_head.
move=> sizeE chosen taken + sidonX free.
have uniq_rest : uniq rest by move: sidonX.1; rewrite cat_uniq => /andP[].
have enough Y (ws : seq word) : uniq Y -> {in Y, forall a, word_of a \in ws} -> size Y <= size ws.
  move=> uY among; rewrite -(size_map word_of).
  apply: uniq_leq_size => [|_ /mapP[a /among ? ->] //].
  by rewrite (map_inj_uniq (word_of_inj d_fits)).
elim=> [|x later IH_later] among; have := enough _ _ uniq_rest among; rewrite sizeE // => room.
have {}room : need <= size later := room.
rewrite /= subSn //.
have [/mapP[a a_rest xa] | unused] := boolP (x \in map word_of rest); last first.
  have [a a_rest|Y same found] := IH_later.
    by case/predU1P: (among a a_rest) unused => // <-; rewrite map_f.
  by exists Y => // /found; case: ifP; rewrite // mem_cat orbC => _ ->.
(* x is the first candidate that the layer has. *)
have order : perm_eq (rem a rest ++ a :: chosen) (rest ++ chosen).
  by rewrite -cat1s perm_catCA catA perm_cat2r perm_sym perm_to_rem.
have size_others : size (rem a rest) = need by rewrite size_rem // sizeE.
have survive : {in rem a rest, forall b, word_of b \in compatible taken x later}.
  move=> b; rewrite mem_rem_uniq // => /andP[ba b_rest].
  rewrite compatibleE mem_filter xa -word_of_add free // 1?eq_sym //.
  by move: (among b b_rest); rewrite xa inE (inj_eq (word_of_inj d_fits)) (negbTE ba).
rewrite loses_at_mostE ifT; last first.
  by rewrite -{1}(subnK room) leq_add2l -size_others; apply: enough survive; exact: rem_uniq.
have sidon_order := sidon_perm order sidonX.
pose now_taken := mark_shifted x (map word_of chosen) taken.
have [|Y same found] := IH _ size_others _ now_taken _ sidon_order _ survive.
  rewrite /now_taken xa.
  apply: avoids_shifted => [p q r pX qX rY|p q /mem_rem ? /mem_rem]; last exact: free.
  by apply: (rest_apart sidon_order); rewrite ?mem_head // inE rY orbT.
by exists Y => [|/found]; [exact: perm_trans order | rewrite mem_cat /now_taken xa => ->].
Qed.

End Growing.
