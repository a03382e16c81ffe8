using System.Runtime.CompilerServices;
using ReducedKinetics.Validation;

[assembly: TypeForwardedTo(typeof(TestPoint))]
