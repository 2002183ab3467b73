namespace ScreeningKiosk.Station;

/// <summary>How the station's country writes a date.</summary>
internal enum DateStyle
{
    /// <summary>1951-03-27.</summary>
    Ymd,

    /// <summary>27/03/1951.</summary>
    Dmy,

    /// <summary>27.03.1951.</summary>
    DmyDots,

    /// <summary>03/27/1951.</summary>
    Mdy,
}
