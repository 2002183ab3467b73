namespace ScreeningKiosk.Bridge.Tobii;

/// <summary>The screen's centre and axes in the tracker's frame.</summary>
internal sealed record DisplayArea(Vector3D Centre, Vector3D Right, Vector3D Up)
{
    /// <summary>Bottom left, bottom right, height, top left, top right, width.</summary>
    public const int Size = 56;

    public static DisplayArea? Parse(ReadOnlySpan<byte> bytes)
    {
        Vector3D bottomLeft = TobiiGaze.Point3(bytes);
        Vector3D bottomRight = TobiiGaze.Point3(bytes[12..]);
        Vector3D topLeft = TobiiGaze.Point3(bytes[28..]);
        Vector3D right = bottomRight - bottomLeft;
        Vector3D up = topLeft - bottomLeft;
        return right.Cross(up).Length() > 1 ? new DisplayArea((bottomRight + topLeft) * 0.5, right.Unit(), up.Unit()) : null;
    }

    public Vector3D ToSurface(Vector3D point) =>
        new((point - Centre).Dot(Right), (point - Centre).Dot(Up), (point - Centre).Dot(Right.Cross(Up)));
}
