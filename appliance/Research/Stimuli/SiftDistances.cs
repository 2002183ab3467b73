using System.Runtime.ExceptionServices;
using ScreeningKiosk.Reports.Drawing;

namespace ScreeningKiosk.Research.Stimuli;

/// <summary>How unlike each two pictures are in their visual words, from 0 to 1. It works on up to eight cores.</summary>
internal static class SiftDistances
{
    // Where each step ends on the progress bar, by its usual share of the time.
    private const double ReadShare = 0.15;
    private const double DescribedShare = 0.88;
    private const double LearntShare = 0.96;

    private const int MostNamed = 5;

    /// <param name="report">Gets the share that is done, from one thread at a time.</param>
    public static double[][] Between(string[] paths, Action<double> report)
    {
        Action<double> Step(double from, double to) => share => report(double.Lerp(from, to, share));

        // All are read before any is described, so that a bad file is found early.
        Array.ForEach(paths, PictureDecoder.Check);
        SmallPicture[] pictures = ForEach(paths.Length, i => Read(paths[i]), Step(0, ReadShare));
        byte[][][] described = ForEach(paths.Length, i => Describe(pictures[i]), Step(ReadShare, DescribedShare));
        RefusePlain([.. paths.Where((_, i) => described[i].Length == 0)]);
        var vocabulary = Vocabulary.Learn(described.SelectMany(each => each), Step(DescribedShare, LearntShare));
        float[][] profiles = ForEach(paths.Length, i => vocabulary.Profile(described[i]), Step(LearntShare, 1));
        return Array.ConvertAll(profiles, a => Array.ConvertAll(profiles, b => Math.Sqrt(Vocabulary.SquaredDistance(a, b) / 2)));
    }

    private static SmallPicture Read(string path)
    {
        var picture = SmallPicture.Read(path);
        if (picture.IsBlank)
        {
            throw new BadInputException(path, "this picture is blank", "Take it out of the folder");
        }

        return picture;
    }

    private static byte[][] Describe(SmallPicture picture) =>
        [.. Sift.Keypoints(picture.ToImage()).Select(keypoint => keypoint.Descriptor)];

    /// <summary>Names them together, since each new try takes long.</summary>
    private static void RefusePlain(string[] paths)
    {
        if (paths.Length > 0)
        {
            string others = paths.Length > MostNamed ? $" and {paths.Length - MostNamed} more" : "";
            throw new BadInputException(
                string.Join(", ", paths.Take(MostNamed)) + others,
                "too small, faint or plain to have a keypoint",
                "Leave out such pictures, or give the folder a distances.csv"
            );
        }
    }

    private static T[] ForEach<T>(int count, Func<int, T> work, Action<double> report)
    {
        var results = new T[count];
        var gate = new Lock();
        int done = 0;
        void Do(int index)
        {
            results[index] = work(index);
            lock (gate)
            {
                done++;
                report((double)done / count);
            }
        }

        try
        {
            // The limit bounds the memory, since each thread may hold a huge picture.
            Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = Math.Min(8, Environment.ProcessorCount) }, Do);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }

        return results;
    }
}
