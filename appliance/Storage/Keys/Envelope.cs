using System.Security.Cryptography;

namespace ScreeningKiosk.Storage;

/// <summary>A key locked with another secret by AES-256-GCM: nonce, tag, then the locked bytes.</summary>
internal static class Envelope
{
    public const int KeyBytes = 32;

    private const int NonceBytes = 12;
    private const int TagBytes = 16;
    private const int HeadBytes = NonceBytes + TagBytes;

    /// <param name="secret">Random, never a password, so a fast derivation is enough.</param>
    public static byte[] Derive(byte[] secret, ReadOnlySpan<byte> purpose) =>
        HKDF.DeriveKey(HashAlgorithmName.SHA256, secret, KeyBytes, info: purpose.ToArray());

    public static byte[] Seal(byte[] secret, byte[] content)
    {
        byte[] envelope = RandomNumberGenerator.GetBytes(HeadBytes + content.Length);
        using var cipher = new AesGcm(Derive(secret, "envelope"u8), TagBytes);
        cipher.Encrypt(
            envelope.AsSpan(..NonceBytes),
            content,
            envelope.AsSpan(HeadBytes),
            envelope.AsSpan(NonceBytes..HeadBytes)
        );
        return envelope;
    }

    /// <summary>Null if the secret is wrong or the envelope damaged.</summary>
    public static byte[]? Open(byte[] secret, byte[]? envelope)
    {
        if (envelope is not { Length: > HeadBytes })
        {
            return null;
        }

        byte[] content = new byte[envelope.Length - HeadBytes];
        using var cipher = new AesGcm(Derive(secret, "envelope"u8), TagBytes);
        try
        {
            cipher.Decrypt(
                envelope.AsSpan(..NonceBytes),
                envelope.AsSpan(HeadBytes),
                envelope.AsSpan(NonceBytes..HeadBytes),
                content
            );
            return content;
        }
        catch (AuthenticationTagMismatchException)
        {
            return null;
        }
    }
}
