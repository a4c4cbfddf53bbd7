namespace GisAem.GeoEngine;

/// <summary>A mistake in the user's arguments or data. The message names the cause and the remedy.</summary>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
