using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ScreeningKiosk.Exchange.Fhir;

/// <summary>The hospital's server. It is kept in the database, where only an administrator can change it.</summary>
/// <param name="Authority">The PEM certificate of a private authority to trust; null for the system's.</param>
internal sealed record FhirServer(string Address, string Token, string PatientIdSystem, string? Authority = null)
{
    public const int LongestAddress = 500;
    public const int LongestToken = 8000;

    public FhirServer Checked()
    {
        const string place = "FHIR server";
        if (
            Address.Length > LongestAddress
            || !Uri.TryCreate(Address, UriKind.Absolute, out Uri? uri)
            || uri is not ({ Scheme: "https" } or { Scheme: "http", IsLoopback: true })
            || uri.UserInfo.Length + uri.Query.Length > 0
        )
        {
            throw new BadInputException(
                place,
                "its address must begin with https:// and hold no password or query",
                "Give the server's base address"
            );
        }

        if (Token.Length is 0 or > LongestToken || !Token.All(c => c is > ' ' and <= '~'))
        {
            throw new BadInputException(
                place,
                $"its token must be 1 to {LongestToken} ASCII characters, without spaces",
                "Give the token alone, without the word Bearer"
            );
        }

        if (PatientIdSystem.Length > LongestAddress || !Uri.IsWellFormedUriString(PatientIdSystem, UriKind.Absolute))
        {
            throw new BadInputException(
                place,
                "the system of patient IDs must be a URI",
                "Ask the server's administrator which identifier system holds the IDs"
            );
        }

        try
        {
            return TrustedRoots() is { Count: 0 } ? throw new CryptographicException() : this;
        }
        catch (CryptographicException)
        {
            throw new BadInputException(place, "its authority's certificate cannot be read", "Give a file in PEM form");
        }
    }

    public X509Certificate2Collection? TrustedRoots()
    {
        X509Certificate2Collection? roots = Authority is null ? null : [];
        roots?.ImportFromPem(Authority);
        return roots;
    }

    public override string ToString() => Address;
}
