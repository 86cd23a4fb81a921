module

/-! # What the theorems about norms say

This file holds every definition behind a certificate's theorems `field`, `tower`, `non_norm`,
`norm` and `rivals`. It has no proofs, and imports nothing but Lean's prelude.

A certificate gives numbers: a `Tower` and an `Elem` for γ. Its theorems speak of every field `E` of
characteristic zero that is a `Model` of those numbers, and its theorem `field` shows that there is
one. `Lean.Grind.Field` is the class of fields in Lean's core, which Mathlib's fields also carry.
-/

@[expose] public noncomputable section

namespace Certgen

open Lean.Grind

attribute [local instance] Semiring.natCast Ring.intCast

universe u

/-- The element `(num₀ + num₁θ + num₂θ² + …) / den`. -/
structure Elem where
  num : List Int
  den : Nat

/-- The numbers that describe fields F ⊂ L ⊂ E = Q(θ). -/
structure Tower where
  /-- The polynomial of θ, constant term first. -/
  polynomial : List Int
  /-- F = Q(√radicand). -/
  radicand : Int
  /-- √radicand. -/
  base : Elem
  /-- L = Q(center). -/
  center : Elem
  /-- τ(θ). -/
  tau : Elem
  /-- [E:F]. -/
  nt : Nat
  /-- [E:L]. -/
  nr : Nat

variable {E : Type u} [CommRing E]

/-- The value at `x` of a polynomial with integer coefficients, constant term first. -/
def eval (x : E) : List Int → E
  | [] => 0
  | c :: cs => c + x * eval x cs

/-- The element of `E` that `a` stands for. -/
def Elem.value [Inv E] (θ : E) (a : Elem) : E := eval θ a.num * (a.den : E)⁻¹

/-- `x ∈ Q[θ]`: it is a polynomial in `θ` over a denominator. -/
def Generated (θ x : E) : Prop := ∃ (a : List Int) (d : Nat), d ≠ 0 ∧ d * x = eval θ a

/-- `θ` is a root of `f`, monic of degree `n`, and `1, θ, …, θⁿ⁻¹` is a basis of `E` over Q. -/
structure IsPowerBasis (f : List Int) (θ : E) : Prop where
  monic : f.getLast? = some 1
  root : eval θ f = 0
  spans : ∀ x, Generated θ x
  independent : ∀ a : List Int, a.length < f.length → eval θ a = 0 → ∀ i, a.getD i 0 = 0

/-- `τ` is a ring homomorphism. -/
structure IsHom (τ : E → E) : Prop where
  one : τ 1 = 1
  add : ∀ x y, τ (x + y) = τ x + τ y
  mul : ∀ x y, τ (x * y) = τ x * τ y

/-- `τᵏ(x)`. -/
def iterate {α : Type u} (τ : α → α) : Nat → α → α
  | 0, x => x
  | k + 1, x => τ (iterate τ k x)

/-- `a 0 + … + a (n - 1)`. -/
def sum (n : Nat) (a : Nat → E) : E :=
  match n with
  | 0 => 0
  | n + 1 => sum n a + a n

/-- `x · σ(x) ⋯ σⁿ⁻¹(x)`. -/
def norm (σ : E → E) : Nat → E → E
  | 0, _ => 1
  | n + 1, x => norm σ n x * iterate σ n x

/-- `τⁿ` is the identity, and no smaller positive power of `τ` is. -/
def HasOrder (τ : E → E) (n : Nat) : Prop :=
  (∀ x, iterate τ n x = x) ∧ ∀ k, 0 < k → k < n → ∃ x, iterate τ k x ≠ x

/-- `x` is a rational number, and not negative. -/
def Nonneg (x : E) : Prop := ∃ m d : Nat, d ≠ 0 ∧ d * x = m

/-- `E` is Q[X]/(T.polynomial), and `τ` is the homomorphism that sends `θ` to `T.tau`. -/
structure Model (T : Tower) (E : Type u) [CommRing E] [Inv E] where
  θ : E
  τ : E → E
  powerBasis : IsPowerBasis T.polynomial θ
  hom : IsHom τ
  τ_θ : τ θ = T.tau.value θ

/-- The polynomial defines a field, so that a theorem about every model is not vacuous. -/
def Tower.DefinesField (T : Tower) : Prop :=
  ∃ (E : Type) (_ : Field E), IsCharP E 0 ∧ Nonempty (Model T E)

namespace Model

variable [Inv E] {T : Tower} (M : Model T E)

/-- The element of `E` that `a` stands for. -/
def of (a : Elem) : E := a.value M.θ

/-- The generator `τ^[L:F]` of Gal(E/L). -/
def σ : E → E := iterate M.τ (T.nt / T.nr)

/-- The norm from E to L: the product of the conjugates. -/
def norm (x : E) : E := Certgen.norm M.σ T.nr x

/-- `a` is the norm of some element of `E`, integral or not. -/
def IsNorm (a : E) : Prop := ∃ x : E, M.norm x = a

/-- F is Q or imaginary quadratic; E/F and E/L are cyclic of degrees `nt` and `nr`, by τ and σ. -/
structure IsTower : Prop where
  degrees : 2 ≤ T.nr ∧ T.nr ∣ T.nt
  base : M.of T.base ^ 2 = T.radicand ∧ (T.radicand < 0 ∨ T.radicand = 1)
  squarefree : ∀ k : Nat, k * k ∣ T.radicand.natAbs → k = 1
  order_τ : HasOrder M.τ T.nt
  fixed_τ : ∀ x, M.τ x = x ↔ Generated (M.of T.base) x
  order_σ : HasOrder M.σ T.nr
  fixed_σ : ∀ x, M.σ x = x ↔ Generated (M.of T.center) x

/-- The fields form a tower, and `γ` is a non-zero algebraic integer of L. -/
def IsTriple (γ : E) : Prop := M.IsTower ∧ γ ≠ 0 ∧ M.σ γ = γ ∧ ∃ a, eval γ (a ++ [1]) = 0

/-- `γ` is negative at a real place of L that becomes complex in E. Without real numbers: the form
`Tr(x·x̄)`, with `x̄ = σ^(nr/2)(x)`, is never negative, so that `x̄` is the complex conjugate in
every embedding and L is totally real; yet `Tr(γ·z·z̄) = Σ γ·|z|²` is negative for some `z`. -/
def IsNegativeSomewhere (γ : E) : Prop :=
  let bar := iterate M.σ (T.nr / 2)
  let trace (x : E) := sum T.nt fun i => iterate M.τ i x
  T.radicand = 1 ∧ 2 ∣ T.nr ∧ (∀ x, Nonneg (trace (x * bar x))) ∧
    ∃ z, ¬ Nonneg (trace (γ * (z * bar z)))

end Model

/-- Each `γ` of the list is out of the running: a power `γᵏ` with `0 < k < nr` is a norm or, where
`split` asks for an algebra unramified at the real places, `γ` has the wrong sign. -/
def Tower.Excludes (T : Tower) (split : Bool) (gammas : List Elem) : Prop :=
  T.DefinesField ∧ ∀ (E : Type) [Field E] [IsCharP E 0] (M : Model T E), M.IsTower ∧
    ∀ γ ∈ gammas.map M.of, M.σ γ = γ ∧
      ((∃ k, 0 < k ∧ k < T.nr ∧ M.IsNorm (γ ^ k)) ∨ (split ∧ M.IsNegativeSomewhere γ))

end Certgen
