(** smax(11) = 48, and the code that this rules out. *)
From Sidon Require Statement lemmas.Codes.
From Sidon.generated Require t11.Result.

Theorem result : Sidon.Statement.eleven.
Proof. split; [exact t11.Result.result | exact (@Codes.no_code 37 11 t11.Result.result)]. Qed.
