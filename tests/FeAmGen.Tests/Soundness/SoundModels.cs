namespace FeAmGen.Tests.Soundness;

/// <summary>Small gauge-invariant models, each derived from its Lagrangian.</summary>
internal static class SoundModels
{
    /// <summary>
    /// An abelian Higgs model with a seesaw: a charged Weyl fermion has a Yukawa coupling to a neutral one with a Majorana mass.
    /// They mix with the sine 3/5 into two Majorana fermions, one of negative mass.
    /// </summary>
    public const string Seesaw = """
        parameters: {g: 1/2, v: 200, MH: 130, MV: g*v, lam: MH^2/(2*v^2), M1: -45, M2: 80, y: 60/v}
        particles:
          V: {spin: 1, mass: MV}
          G: {spin: 0, mass: MV, goldstone: true}
          c: {anti: c~, spin: ghost, mass: MV}
          H: {spin: 0, mass: MH}
          n: {spin: 1/2, mass: M1}
          N: {spin: 1/2, mass: M2}
        vertices:
          VGH: {particles: [V, G, H], lorentz: 'P(1,2)-P(1,3)', coupling: -g}
          VVH: {particles: [V, V, H], lorentz: 'Metric(1,2)', coupling: 2*im*g^2*v}
          VVSS: {for: {S: [H, G]}, particles: [V, V, $S, $S], lorentz: 'Metric(1,2)', coupling: 2*im*g^2}
          cubic: {for: {S: [H, G], k: [6, 2]}, particles: [H, $S, $S], coupling: -$k*im*lam*v}
          quartic: {for: {A: [H, H, G], B: [H, G, G], k: [6, 2, 6]}, particles: [$A, $A, $B, $B], coupling: -$k*im*lam}
          ghost: {particles: [c, c~, H], coupling: -im*g^2*v}
          current:
            for: &pairs {A: [n, n, N], B: [n, N, N], T: [16/25, 12/25, 9/25], Y: [-24/25, 7/25, 24/25]}
            particles: [$A, $B, V]
            lorentz: Gamma(3,2,-1)*Gamma5(-1,1)
            coupling: -im*g*$T
          Higgs: {for: *pairs, particles: [$A, $B, H], lorentz: 'Identity(2,1)', coupling: -im*y*($Y)}
          Goldstone: {for: *pairs, particles: [$A, $B, G], lorentz: 'Gamma5(2,1)', coupling: -y*($Y)}
        """;

    /// <summary>
    /// QCD with a scalar sextet and a scalar antitriplet that couple to two quarks, and so with clashing arrows.
    /// </summary>
    public const string Diquarks = """
        extends: qcd
        parameters: {MS: 500}
        particles:
          S: {anti: S~, spin: 0, colour: 6, charge: 4/3, mass: MS}
          D: {anti: D~, spin: 0, colour: 3, charge: -1/3, mass: MS}
        vertices:
          current:
            for: {X: [S, D], T: [T6, T]}
            particles: [$X~, $X, g]
            colour: $T(3,2,1)
            lorentz: P(3,2)-P(3,1)
            coupling: im*G
          seagull:
            for: {X: [S, D], T: [T6, T]}
            particles: [$X~, $X, g, g]
            colour: $T(3,2,-1)*$T(4,-1,1) + $T(4,2,-1)*$T(3,-1,1)
            lorentz: Metric(3,4)
            coupling: im*G^2
          uuS: {particles: [u~, u~, S], colour: 'K6(3,1,2)', lorentz: 'ProjP(2,1)', coupling: im}
          uuS~: {particles: [u, u, S~], colour: 'K6Bar(3,1,2)', lorentz: 'ProjM(2,1)', coupling: im}
          udD: {particles: [u, d, D], colour: 'Epsilon(1,2,3)', lorentz: 'ProjP(2,1)', coupling: im}
          udD~: {particles: [u~, d~, D~], colour: 'EpsilonBar(1,2,3)', lorentz: 'ProjM(2,1)', coupling: im}
        """;

    /// <summary>
    /// QED with a contact interaction, a dipole, a pseudoscalar with the vertex ε F F, and a neutral particle of spin
    /// 2.
    /// </summary>
    public const string Effective = """
        extends: qed
        parameters: {c: 1/10, MA: 2}
        particles:
          A: {spin: 0, mass: MA}
          h: {spin: 2, mass: MA}
        vertices:
          contact:
            particles: [e+, e-, e+, e-]
            lorentz: Gamma(-1,2,1)*Gamma(-1,4,3) + Gamma(-1,2,3)*Gamma(-1,4,1)
            coupling: im*c
            orders: {NP: 2}
          dipole:
            particles: [mu+, mu-, a]
            lorentz: P(-1,3)*(Gamma(-1,2,-2)*Gamma(3,-2,1) - Gamma(3,2,-2)*Gamma(-1,-2,1))
            coupling: im*c
            orders: {NP: 1}
          axion: {particles: [a, a, A], lorentz: 'Epsilon(1,2,-1,-2)*P(-1,1)*P(-2,2)', coupling: im*c, orders: {NP: 1}}
          stress:
            particles: [ta+, ta-, h]
            lorentz: Gamma(1003,2,1)*(P(2003,2)-P(2003,1))
            coupling: im*c
            orders: {NP: 1}
          stress-photon:
            particles: [ta+, ta-, h, a]
            lorentz: Gamma(1003,2,1)*Metric(2003,4)
            coupling: -2*im*c*ee
            orders: {NP: 1, QED: 1}
        """;
}
