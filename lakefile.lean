import Lake

open Lake DSL

package certgen where
  -- `sorry` is a warning, so it fails the build.
  leanOptions := #[⟨`autoImplicit, false⟩, ⟨`warningAsError, true⟩]

require "leanprover-community" / "mathlib" @ git "v4.28.0"

/-- The statements, the checkers and their soundness theorems. It imports only Lean's core. -/
@[default_target]
lean_lib Certgen where
  srcDir := "lean"
  globs := #[.andSubmodules `Certgen]

/-- The generated certificates. `lake build Certificates` compiles nothing of Mathlib's. -/
@[default_target]
lean_lib Certificates where
  srcDir := "lean"
  globs := #[.submodules `Certificates]

/-- The certificates' finite facts in Mathlib's vocabulary. Nothing depends on them. -/
@[default_target]
lean_lib MathlibFacts where
  srcDir := "lean"
  globs := #[.submodules `MathlibFacts]
