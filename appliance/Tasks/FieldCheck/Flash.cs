namespace ScreeningKiosk.Tasks.FieldCheck;

internal enum FlashKind
{
    /// <summary>One dot, at one of the eight places.</summary>
    Single,

    /// <summary>A dot on each side at once.</summary>
    BothSides,

    /// <summary>Two dots on one side, which show that the patient can answer "two".</summary>
    OneSide,

    /// <summary>No dot.</summary>
    Catch,

    /// <summary>A speck in the middle, which only a patient who looks there can see.</summary>
    Centre,

    /// <summary>In the practice: straight above the middle, where half a field is enough.</summary>
    Midline,
}

/// <param name="Places">Indices into the trial's targets.</param>
internal sealed record Flash(FlashKind Kind, params int[] Places)
{
    public static Flash Of(TaskEvent entry, Trial trial)
    {
        int[] places = [.. PlaceNames.Where(name => entry.Text(name) is not null).Select(name => (int)entry.Number(name))];
        var flash = new Flash(entry.Choice<FlashKind>("kind"), places);
        bool hasItsDots = flash.Kind switch
        {
            FlashKind.Catch => places.Length == 0,
            FlashKind.BothSides or FlashKind.OneSide => places.Length == 2,
            FlashKind.Single => places is [< FieldDesign.Places],
            _ => places.Length > 0,
        };
        if (!hasItsDots || places.Any(place => place < 0 || place >= trial.Targets.Count))
        {
            throw Details.Missing(entry, "place");
        }

        return flash;
    }

    private static string[] PlaceNames { get; } = ["place", "other"];

    /// <summary>The event's detail, as it is stored.</summary>
    public string Text() => string.Join(' ', Places.Zip(PlaceNames, (place, name) => $"{name}={place}").Prepend($"kind={Kind}"));
}
