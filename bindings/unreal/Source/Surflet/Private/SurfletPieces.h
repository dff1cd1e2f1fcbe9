// Cuts fills into pieces for ParallelFor.
#pragma once

#include "Async/ParallelFor.h"
#include "SurfletLog.h"

namespace SurfletPrivate
{
constexpr int32 SamplesPerTask = 4096;
// Low enough that a TArray can count the bytes of any fill's heights, or the floats of its normals.
constexpr int32 MostSamples = 1 << 29;

/** Calls Fill(First, Count) on pieces of 0 to Total, once even if that is 0, and logs the first failure. */
template <typename FillType>
bool InPieces(int32 Total, int32 PieceSize, FillType Fill)
{
	std::vector<surflet::Outcome> Outcomes(static_cast<std::size_t>(FMath::Max(Total - 1, 0) / PieceSize + 1));
	ParallelFor(static_cast<int32>(Outcomes.size()), [&](int32 Piece)
	{
		Outcomes[static_cast<std::size_t>(Piece)] = Fill(Piece * PieceSize, FMath::Min(PieceSize, Total - Piece * PieceSize));
	});
	for (const surflet::Outcome& Outcome : Outcomes)
	{
		if (!Succeeded(Outcome))
		{
			return false;
		}
	}
	return true;
}

/** The samples in a grid, or INDEX_NONE if it is refused, which is logged. */
inline int32 CountSamples(const FSurfletGrid& Grid)
{
	const int32 Depth = Grid.Count.Z == 0 ? 1 : Grid.Count.Z;
	const double Samples = static_cast<double>(Grid.Count.X) * Grid.Count.Y * Depth;
	if (Grid.Count.X < 0 || Grid.Count.Y < 0 || Depth < 0 || Samples > MostSamples)
	{
		Succeeded({SURFLET_ERROR_INVALID_ARGUMENT, "Count must not be negative, or come to more than 2^29 samples"});
		return INDEX_NONE;
	}
	if (Depth > 1 ? Grid.StartZ > MAX_int64 - Depth : Grid.StartY > MAX_int64 - Grid.Count.Y)
	{
		Succeeded({SURFLET_ERROR_INVALID_ARGUMENT, "Start + Count overflows a 64-bit integer: use a smaller Start"});
		return INDEX_NONE;
	}
	return static_cast<int32>(Samples);
}

/** A list of points, at one time. */
struct FList
{
	const TArray<FVector>& Positions;
	double Time;
};

inline int32 CountSamples(const FList& List)
{
	if (List.Positions.Num() > MostSamples)
	{
		Succeeded({SURFLET_ERROR_INVALID_ARGUMENT, "Positions must not hold more than 2^29 points"});
		return INDEX_NONE;
	}
	return List.Positions.Num();
}

/** Calls Fill(Slab, FirstSample, Samples) on slabs across the last axis of a grid that has been counted. */
template <typename FillType>
bool InParts(const FSurfletGrid& Grid, FillType Fill)
{
	const uint32 Width = static_cast<uint32>(Grid.Count.X), Height = static_cast<uint32>(Grid.Count.Y);
	const surflet::Grid Whole = (Grid.Count.Z == 0 ? surflet::Grid(Width, Height) : surflet::Grid(Width, Height, 1))
		.start(Grid.StartX, Grid.StartY, Grid.StartZ)
		.step(Grid.Step.X, Grid.Step.Y, Grid.Step.Z)
		.origin(Grid.Origin.X, Grid.Origin.Y, Grid.Origin.Z)
		.time(Grid.Time);
	const bool bIsDeep = Grid.Count.Z > 1;
	const int32 Axis = bIsDeep ? 2 : 1;
	const int32 Layer = bIsDeep ? Grid.Count.X * Grid.Count.Y : Grid.Count.X;
	const int32 Layers = bIsDeep ? Grid.Count.Z : Grid.Count.Y;
	// Grid paths want a slab to be several samples thick.
	const int32 Thickness = FMath::Max(bIsDeep ? 8 : 32, SamplesPerTask / FMath::Max(Layer, 1));
	return InPieces(Layer == 0 ? 0 : Layers, Thickness, [&](int32 First, int32 Count)
	{
		surflet::Grid Slab = Whole;
		Slab.raw.start[Axis] += First;
		Slab.raw.count[Axis] = static_cast<uint32>(Count);
		return Fill(Slab, First * Layer, Count * Layer);
	});
}

/** The same for a list, with Fill(Points, FirstSample, Samples). */
template <typename FillType>
bool InParts(const FList& List, FillType Fill)
{
	return InPieces(List.Positions.Num(), SamplesPerTask, [&](int32 First, int32 Count)
	{
		const double* Coordinates = Count > 0 ? &List.Positions[First].X : nullptr;
		return Fill(surflet::Points::packed(Coordinates, 3, static_cast<std::size_t>(Count), sizeof(FVector)).time(List.Time), First, Count);
	});
}

/** Fills PerSample elements for each sample of a grid or a list, by calling Fill(Part, Elements). */
template <typename SamplesType, typename ElementType, typename FillType>
bool FillArray(const SamplesType& Samples, int32 PerSample, TArray<ElementType>& Out, FillType Fill)
{
	const int32 Total = CountSamples(Samples);
	if (Total == INDEX_NONE)
	{
		return false;
	}
	TArray<ElementType> Elements;
	Elements.SetNumUninitialized(Total * PerSample);
	const bool bFilled = InParts(Samples, [&](const auto& Part, int32 First, int32 Count)
	{
		return Fill(Part, surflet::Span<ElementType>(Elements.GetData() + First * PerSample, static_cast<std::size_t>(Count * PerSample)));
	});
	if (bFilled)
	{
		Out = MoveTemp(Elements);
	}
	return bFilled;
}

template <typename SamplesType>
bool FillValues(const surflet::Generator& Native, const SamplesType& Samples, TArray<float>& Out)
{
	return FillArray(Samples, 1, Out, [&](const auto& Part, surflet::Span<float> Floats)
	{
		return Native.fill(Part, {Floats.data, Floats.size});
	});
}

/** Three floats a sample. */
inline bool FillNormals(const surflet::Generator& Native, const FSurfletGrid& Grid, float HeightScale, TArray<float>& Out)
{
	return FillArray(Grid, 3, Out, [&](const surflet::Grid& Slab, surflet::Span<float> Floats)
	{
		return Native.fill_normals(Slab, HeightScale, SURFLET_UP_Z, Floats);
	});
}

template <typename ElementType>
bool FillMapped(const surflet::Generator& Native, const FSurfletGrid& Grid, TArray<ElementType>& Out, float Low, float High)
{
	return FillArray(Grid, 1, Out, [&](const surflet::Grid& Slab, surflet::Span<ElementType> Elements)
	{
		if constexpr (std::is_same_v<ElementType, float>)
		{
			return Native.fill(Slab, surflet::Output::unit(Elements).range(Low, High));
		}
		else
		{
			return Native.fill(Slab, surflet::Output(Elements.data, Elements.size).range(Low, High));
		}
	});
}
}
