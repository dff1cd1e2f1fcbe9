// Single samples, bounds and scattering.

#include "SurfletGenerator.h"

#include "SurfletLog.h"

namespace SurfletPrivate
{
static float ValueOf(const surflet::Result<float>& Value)
{
	return Succeeded(Value) ? *Value : 0.0f;
}

static bool Unpack(const surflet::Result<surflet::Bounds>& Bounds, float& Low, float& High)
{
	if (!Succeeded(Bounds))
	{
		return false;
	}
	Low = Bounds->low;
	High = Bounds->high;
	return true;
}

static bool ListPoints(const surflet::Generator& Native, const surflet::Scatter& Box, int64 Seed, double Time, TArray<FSurfletPoint>& Points)
{
	const auto Found = Native.scatter(Box.seed(static_cast<uint64>(Seed)).time(Time));
	if (!Succeeded(Found))
	{
		return false;
	}
	Points.Reset(static_cast<int32>(Found->size()));
	for (const SurfletScatteredPoint& Raw : *Found)
	{
		FSurfletPoint Point;
		Point.Position = FVector(Raw.position[0], Raw.position[1], Raw.position[2]);
		Point.Id = static_cast<int64>(Raw.id);
		Points.Add(Point);
	}
	return true;
}
}

bool USurfletGenerator::GetBounds(int32 Dimensions, float& Low, float& High) const
{
	return SurfletPrivate::Unpack(Native.bounds(static_cast<uint32>(FMath::Max(Dimensions, 0))), Low, High);
}

bool USurfletGenerator::GetBoundsIn(FVector LowCorner, FVector HighCorner, float& Low, float& High, double Time) const
{
	const auto Bounds = Native.bounds_in({LowCorner.X, LowCorner.Y, LowCorner.Z}, {HighCorner.X, HighCorner.Y, HighCorner.Z}, Time);
	return SurfletPrivate::Unpack(Bounds, Low, High);
}

bool USurfletGenerator::GetBoundsIn2D(FVector2D LowCorner, FVector2D HighCorner, float& Low, float& High, double Time) const
{
	return SurfletPrivate::Unpack(Native.bounds_in({LowCorner.X, LowCorner.Y}, {HighCorner.X, HighCorner.Y}, Time), Low, High);
}

bool USurfletGenerator::Scatter(FVector LowCorner, FVector HighCorner, double Spacing, int64 Seed, TArray<FSurfletPoint>& Points, double Time) const
{
	const surflet::Scatter Box({LowCorner.X, LowCorner.Y, LowCorner.Z}, {HighCorner.X, HighCorner.Y, HighCorner.Z}, Spacing);
	return SurfletPrivate::ListPoints(Native, Box, Seed, Time, Points);
}

bool USurfletGenerator::Scatter2D(FVector2D LowCorner, FVector2D HighCorner, double Spacing, int64 Seed, TArray<FSurfletPoint>& Points, double Time) const
{
	const surflet::Scatter Box({LowCorner.X, LowCorner.Y}, {HighCorner.X, HighCorner.Y}, Spacing);
	return SurfletPrivate::ListPoints(Native, Box, Seed, Time, Points);
}

float USurfletGenerator::Sample(FVector Position) const
{
	return SampleAtTime(Position, 0);
}

float USurfletGenerator::SampleWithGradient(FVector Position, FVector& Gradient) const
{
	return SampleWithGradientAtTime(Position, 0, Gradient);
}

float USurfletGenerator::Sample2D(FVector2D Position) const
{
	return Sample2DAtTime(Position, 0);
}

float USurfletGenerator::Sample2DWithGradient(FVector2D Position, FVector2D& Gradient) const
{
	return Sample2DWithGradientAtTime(Position, 0, Gradient);
}

float USurfletGenerator::SampleAtTime(FVector Position, double Time) const
{
	return SurfletPrivate::ValueOf(Native.sample({Position.X, Position.Y, Position.Z}, Time));
}

float USurfletGenerator::Sample2DAtTime(FVector2D Position, double Time) const
{
	return SurfletPrivate::ValueOf(Native.sample({Position.X, Position.Y}, Time));
}

float USurfletGenerator::SampleWithGradientAtTime(FVector Position, double Time, FVector& Gradient) const
{
	const surflet::Result<surflet::Sample> Found = Native.sample_with_gradient({Position.X, Position.Y, Position.Z}, Time);
	if (!SurfletPrivate::Succeeded(Found))
	{
		return 0.0f;
	}
	Gradient = FVector(Found->gradient[0], Found->gradient[1], Found->gradient[2]);
	return Found->value;
}

float USurfletGenerator::Sample2DWithGradientAtTime(FVector2D Position, double Time, FVector2D& Gradient) const
{
	const surflet::Result<surflet::Sample> Found = Native.sample_with_gradient({Position.X, Position.Y}, Time);
	if (!SurfletPrivate::Succeeded(Found))
	{
		return 0.0f;
	}
	Gradient = FVector2D(Found->gradient[0], Found->gradient[1]);
	return Found->value;
}
