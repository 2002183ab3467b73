using SQLite;
using SQLitePCL;

namespace ScreeningKiosk.Storage;

/// <summary>
/// The only way to read several rows. sqlite-net ends its loop on any step that is not a row, so an error looks like the end of
/// the table. SQLite leaves that error on the connection when the statement is finalised, and these methods throw it.
/// </summary>
internal static class CheckedReads
{
#pragma warning disable RS0030 // The banned calls, with the check that they lack.
    public static List<T> Rows<T>(this SQLiteConnection connection, string sql, params object?[] values)
        where T : new() => Checked(connection, connection.Query<T>(sql, values));

    /// <summary>The first column of each row.</summary>
    public static List<T> Column<T>(this SQLiteConnection connection, string sql, params object?[] values) =>
        Checked(connection, connection.QueryScalars<T>(sql, values));
#pragma warning restore RS0030

    private static List<T> Checked<T>(SQLiteConnection connection, List<T> rows)
    {
        // The low byte is the primary code, whether extended codes are on or not.
        var result = (SQLite3.Result)(raw.sqlite3_errcode(connection.Handle) & 0xFF);
        if (result is not (SQLite3.Result.OK or SQLite3.Result.Done))
        {
            throw SQLiteException.New(result, SQLite3.GetErrmsg(connection.Handle));
        }

        return rows;
    }
}
