namespace ScreeningKiosk.Core;

/// <summary>What the patient sees. A task keeps it up to date; the window draws it and the virtual patient looks at it.</summary>
internal sealed class Scene
{
    public List<SceneItem> Items { get; } = [];

    /// <summary>The line that the hand has drawn.</summary>
    public List<TrailPoint> Trail { get; } = [];

    public PointMm? Cursor { get; set; }

    /// <summary>The trail is kept, but left out of copies for drawing.</summary>
    public bool TrailHidden { get; set; }

    /// <summary>Q1K's pale khaki background.</summary>
    public bool Khaki { get; set; }

    /// <summary>Names a short instruction that the screen puts into words; empty for none.</summary>
    public string Caption { get; set; } = "";

    /// <summary>Which photodiode patch is lit, by its DIN line; 0 for neither.</summary>
    public int Patch { get; set; }

    /// <summary>Rises by one each time that applause is due.</summary>
    public int Applause { get; set; }

    public void CopyTo(Scene other)
    {
        other.Items.Clear();
        other.Items.AddRange(Items);
        other.Trail.Clear();
        other.Trail.AddRange(TrailHidden ? Enumerable.Empty<TrailPoint>() : Trail);
        other.Cursor = Cursor;
        other.Khaki = Khaki;
        other.Caption = Caption;
        other.Patch = Patch;
        other.Applause = Applause;
    }
}
