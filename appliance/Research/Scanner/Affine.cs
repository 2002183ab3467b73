namespace ScreeningKiosk.Research.Scanner;

/// <summary>A linear map and a shift. <paramref name="X"/>, <paramref name="Y"/> and <paramref name="Z"/> are the matrix's columns.</summary>
internal readonly record struct Affine(Vector3D X, Vector3D Y, Vector3D Z, Vector3D Shift)
{
    public static Affine Identity { get; } = new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1), default);

    public double Determinant => X.Dot(Y.Cross(Z));

    public Vector3D Apply(Vector3D point) => Linear(point) + Shift;

    public Vector3D Linear(Vector3D direction) => X * direction.X + Y * direction.Y + Z * direction.Z;

    /// <summary>Takes a gradient from the space that the map leads to, back to the one that it starts from.</summary>
    public Vector3D Transposed(Vector3D gradient) => new(X.Dot(gradient), Y.Dot(gradient), Z.Dot(gradient));

    /// <summary>This map first, and then <paramref name="next"/>.</summary>
    public Affine Then(Affine next) => new(next.Linear(X), next.Linear(Y), next.Linear(Z), next.Apply(Shift));

    public Affine Scaled(double factor) => new(X * factor, Y * factor, Z * factor, Shift * factor);

    public Affine Inverse()
    {
        Affine rows = new Affine(Y.Cross(Z), Z.Cross(X), X.Cross(Y), default).Scaled(1 / Determinant);
        return new Affine(
            rows.Transposed(Identity.X),
            rows.Transposed(Identity.Y),
            rows.Transposed(Identity.Z),
            rows.Transposed(Shift) * -1
        );
    }
}
