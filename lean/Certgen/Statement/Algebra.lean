module

public import Certgen.Statement.Norm

/-! # What the theorems about the algebra say

This file holds the further definitions behind a certificate's theorems `division` and
`discriminant`, and behind the refutations. It has no proofs.

An element `c₀ + u·c₁ + … + uⁿ⁻¹·cₙ₋₁` of the cyclic algebra, `n = nr`, is a function `c : Nat → E`
of which only the first `n` values are read.
-/

@[expose] public noncomputable section

namespace Certgen

open Lean.Grind

attribute [local instance] Semiring.natCast Ring.intCast

universe u

variable {E : Type u} [CommRing E]

/-- Laplace expansion along `v`: `Σₖ (-1)ᵏ · v iₖ · cofactor (the indices without iₖ)`. -/
def expand (v : Nat → E) (cofactor : List Nat → E) : List Nat → E
  | [] => 0
  | i :: is => v i * cofactor is - expand v (fun js => cofactor (i :: js)) is

/-- The determinant of the given columns, restricted to the given rows. -/
def minor : List (Nat → E) → List Nat → E
  | [] => fun rows => if rows = [] then 1 else 0
  | v :: vs => expand v (minor vs)

/-- The determinant of the `n × n` matrix with entries `A i j`. -/
def det (n : Nat) (A : Nat → Nat → E) : E :=
  minor ((List.range n).map fun j i => A i j) (List.range n)

/-- The absolute value of the determinant of a square matrix of integers. -/
def absDet (A : List (List Int)) : Nat := (det A.length fun i j => (A.getD j []).getD i 0).natAbs

/-- `c₀·b₀ + c₁·b₁ + …`. -/
def span : List E → List Int → E
  | b :: bs, c :: cs => c * b + span bs cs
  | _, _ => 0

/-- The matrix `Tr(bᵢ·bⱼ)`, from the coordinates `table[i][j]` of each `bᵢ·bⱼ`. The trace of `bₖ` is
the trace of its matrix `table[k]`. -/
def traceForm (table : List (List (List Int))) : List (List Int) :=
  let traces := table.map fun A => sum A.length fun l => (A.getD l []).getD l 0
  table.map fun A => A.map (span traces)

/-- |disc F| for F = Q(√d) with `d` squarefree. -/
def baseDiscriminant (d : Int) : Nat := if d % 4 = 1 then d.natAbs else 4 * d.natAbs

namespace Model

variable [Inv E] {T : Tower} (M : Model T E)

/-- The product of the cyclic algebra. From `x·u = u·σ(x)` comes `(uⁱa)(uʲb) = uⁱ⁺ʲ·σʲ(a)·b`, and
`uⁿ = γ` brings the exponent below `n`. -/
def mul (γ : E) (a b : Nat → E) (k : Nat) : E :=
  sum T.nr fun j => sum T.nr fun i =>
    if (i + j) % T.nr = k then γ ^ ((i + j) / T.nr) * iterate M.σ j (a i) * b j else 0

/-- The matrix `ρ(c)` of left multiplication by `c`: a codeword. -/
def ρ (γ : E) (c : Nat → E) (i j : Nat) : E :=
  if j ≤ i then iterate M.σ j (c (i - j)) else γ * iterate M.σ j (c (T.nr + i - j))

/-- Two non-zero elements of the algebra have the product zero. -/
def HasZeroDivisor (γ : E) : Prop :=
  ∃ a b : Nat → E, (∃ i < T.nr, a i ≠ 0) ∧ (∃ i < T.nr, b i ≠ 0) ∧ ∀ k < T.nr, M.mul γ a b k = 0

/-- Every non-zero codeword is invertible (full diversity), and the algebra has no zero divisor. -/
def IsDivision (γ : E) : Prop :=
  (∀ c : Nat → E, (∃ i < T.nr, c i ≠ 0) → det T.nr (M.ρ γ c) ≠ 0) ∧ ¬ M.HasZeroDivisor γ

/-- `basis` is a Z-basis of an order O of E that contains `γ`, and Lemma 1 of arXiv:1701.00915, with
O for O_E, gives `Δ = Nm(disc(E/F))^nr · |Nm_{L/Q} γ|^(nr(nr-1))`. The last line is that formula,
since `|disc O| = Nm(disc(E/F)) · |disc F|^nt` and `det G = Nm_{E/Q} γ = (Nm_{L/Q} γ)^nr`. -/
def HasDiscriminant (γ : E) (basis : List Elem) (Δ : Nat) : Prop :=
  let b := basis.map M.of
  b.length + 1 = T.polynomial.length ∧
  (∀ c, span b c = 0 → ∀ i < b.length, c.getD i 0 = 0) ∧
  (∃ c, span b c = 1) ∧
  ∃ (table : List (List (List Int))) (G : List (List Int)),
    table.map (·.map (span b)) = b.map (fun x => b.map (x * ·)) ∧
    G.map (span b) = b.map (γ * ·) ∧
    Δ * baseDiscriminant T.radicand ^ (T.nt * T.nr) =
      absDet (traceForm table) ^ T.nr * absDet G ^ (T.nr - 1)

end Model

/-- Over F = Q(√radicand), some triple with these antenna numbers gives a division algebra whose
natural order has, by Lemma 1, a discriminant norm below `bound`. The order O need not be maximal:
with O_E in its place the discriminant could only be smaller. -/
def Beats (radicand : Int) (nt nr bound : Nat) : Prop :=
  ∃ (T : Tower) (E : Type) (_ : Field E) (M : Model T E) (γ : E) (basis : List Elem) (Δ : Nat),
    IsCharP E 0 ∧ T.radicand = radicand ∧ T.nt = nt ∧ T.nr = nr ∧
    M.IsTriple γ ∧ M.IsDivision γ ∧ M.HasDiscriminant γ basis Δ ∧ Δ < bound

end Certgen
