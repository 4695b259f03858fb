(** smax(t) for every t up to 10, and the codes that this rules out. *)
From Sidon Require Statement lemmas.Codes.
From Sidon.generated Require t1.Result t2.Result t3.Result t4.Result t5.Result.
From Sidon.generated Require t6.Result t7.Result t8.Result t9.Result t10.Result.

Theorem result : Sidon.Statement.up_to_ten.
Proof.
split; [exact t1.Result.result |].
split; [exact t2.Result.result |].
split; [exact t3.Result.result |].
split; [exact t4.Result.result |].
split; [exact t5.Result.result |].
split; [exact t6.Result.result |].
split; [exact t7.Result.result |].
split; [exact t8.Result.result |].
split; [exact t9.Result.result |].
split; [exact t10.Result.result |].
split; [exact (@Codes.no_code 15 9 t9.Result.result) |].
exact (@Codes.no_code 24 10 t10.Result.result).
Qed.
