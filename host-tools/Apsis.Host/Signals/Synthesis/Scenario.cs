namespace Apsis.Host.Signals.Synthesis;

/// <summary>How a satellite's signal arrives.</summary>
/// <param name="Cn0">In dB-Hz.</param>
/// <param name="Doppler">In hertz. For prompts, what is left after the carrier was wiped off.</param>
/// <param name="CarrierPhase">In degrees, at the first sample or prompt.</param>
/// <param name="SecondaryPhase">The secondary chip that the first whole period carries.</param>
/// <param name="CodeStart">Seconds from the first sample to the first start of the primary code.</param>
internal sealed record Scenario(
    double Cn0, double Doppler = 0, double CarrierPhase = 0, int SecondaryPhase = 0, double CodeStart = 0);
