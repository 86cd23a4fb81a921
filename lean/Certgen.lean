module

public import Certgen.Soundness

/-! # The library behind certgen's certificates

It uses Lean's core alone. To trust a certificate's theorems, read `Certgen.Statement.Norm` and
`Certgen.Statement.Algebra`; the kernel checks the rest.

* `Algebra`: rings, quotients, primes and determinants.
* `Kernel`: arithmetic in Q[X]/(f) and in residue fields, written for the kernel.
* `Field`, `Order`, `NonNorm`, `Division`: the checkers, each with its soundness theorem.
* `Soundness`: the theorems that a certificate applies.
-/
