namespace ReducedKinetics.Chemistry;

/// <summary>A computation on valid input failed. The message says where, and what to try.</summary>
public sealed class ComputationException(string message, Exception? innerException = null) : Exception(message, innerException);
