// Stand-ins for the parts of Unreal that the plugin uses, with Unreal's signatures and just enough behaviour to run it.
// Every other engine header is an empty file.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <cwchar>
#include <functional>
#include <memory>
#include <string>
#include <thread>
#include <vector>

using uint8 = unsigned char;
using uint16 = unsigned short;
using int32 = int;
using uint32 = unsigned;
using int64 = long long;
using uint64 = unsigned long long;
// Wide, as in Unreal, so that a missing conversion does not compile.
using TCHAR = wchar_t;

#define TEXT(text) L##text
#define MAX_int64 ((int64)0x7fffffffffffffff)
#define INDEX_NONE (-1)
#define WITH_EDITORONLY_DATA WITH_EDITOR
#define check(condition) ((condition) ? (void)0 : std::abort())
#define verify(condition) check(condition)
#define PI 3.1415926535897932f
#define TWO_PI 6.28318530717f

#define UCLASS(...)
#define USTRUCT(...)
#define UENUM(...)
#define UPROPERTY(...)
#define UFUNCTION(...)
#define GENERATED_BODY()
#define SURFLET_API
#define THIRD_PARTY_INCLUDES_START
#define THIRD_PARTY_INCLUDES_END
#define IMPLEMENT_MODULE(Class, Name) void Start##Name##Module() { Class().StartupModule(); }
#define DECLARE_LOG_CATEGORY_EXTERN(Name, Default, Most) extern TCHAR Name[1024]
#define DEFINE_LOG_CATEGORY(Name) TCHAR Name[1024]
// A category holds its latest line.
#define UE_LOG(Name, Verbosity, ...) LogTo(Name, __VA_ARGS__)
#define TCHAR_TO_UTF8(text) Converted<char, TCHAR>(text).c_str()
#define UTF8_TO_TCHAR(text) Converted<TCHAR, char>(text).c_str()

template <class To, class From>
std::basic_string<To> Converted(const From* Text) {
    std::basic_string<To> Result;
    while (*Text) Result += static_cast<To>(*Text++);
    return Result;
}

// In Unreal, %s stands for a string of TCHARs, which is the only kind of argument that the plugin logs.
inline void LogTo(TCHAR* Line, const TCHAR* Format, std::initializer_list<const TCHAR*> Arguments) {
    std::wstring Text = Format;
    for (const TCHAR* Argument : Arguments) Text.replace(Text.find(L"%s"), 2, Argument);
    std::wcsncpy(Line, Text.c_str(), 1023);
}

template <class... Texts>
void LogTo(TCHAR* Line, const TCHAR* Format, const Texts*... Arguments) { LogTo(Line, Format, {Arguments...}); }

template <class T>
T&& MoveTemp(T& Value) { return std::move(Value); }

class FString {
public:
    FString(const TCHAR* Start = L"") : Text(Start) {}
    const TCHAR* operator*() const { return Text.c_str(); }
    bool IsEmpty() const { return Text.empty(); }
    bool Contains(const TCHAR* Part) const { return Text.find(Part) != Text.npos; }
    FString operator+(const FString& Other) const { return (Text + Other.Text).c_str(); }
    FString operator/(const FString& Other) const { return (Text + L"/" + Other.Text).c_str(); }
    template <class Range>
    static FString Join(const Range& Texts, const TCHAR* Separator) {
        FString Whole;
        for (const FString& Part : Texts) Whole = Whole.IsEmpty() ? Part : Whole + Separator + Part;
        return Whole;
    }
    // Unreal's == ignores case.
    bool operator==(const TCHAR* Other) const { return wcscasecmp(Text.c_str(), Other) == 0; }

private:
    std::wstring Text;
};

template <class T>
class TArray {
public:
    int32 Num() const { return static_cast<int32>(Items.size()); }
    void SetNumUninitialized(int32 Count) { Items.resize(static_cast<size_t>(Count)); }
    void SetNum(int32 Count) { SetNumUninitialized(Count); }
    void Reset(int32) { Items.clear(); }
    auto begin() { return Items.begin(); }
    auto end() { return Items.end(); }
    auto begin() const { return Items.begin(); }
    auto end() const { return Items.end(); }
    void Add(const T& Item) { Items.push_back(Item); }
    T* GetData() { return Items.data(); }
    const T* GetData() const { return Items.data(); }
    T& operator[](int32 Index) { return check(Index >= 0 && Index < Num()), GetData()[Index]; }
    const T& operator[](int32 Index) const { return check(Index >= 0 && Index < Num()), GetData()[Index]; }

private:
    std::vector<T> Items;
};

template <class T>
struct TArrayView {
    TArrayView(T* InData, int32 InCount) : Data(InData), Count(InCount) {}
    T* Data;
    int32 Count;
};

template <class K, class V>
struct TPair {
    K Key;
    V Value;
};

template <class K, class V>
class TMap {
public:
    void Add(const K& Key, const V& Value) { Pairs.push_back({Key, Value}); }
    int32 Num() const { return static_cast<int32>(Pairs.size()); }
    bool Contains(const TCHAR* Key) const { return std::any_of(begin(), end(), [&](const auto& Pair) { return Pair.Key == Key; }); }
    auto begin() const { return Pairs.begin(); }
    auto end() const { return Pairs.end(); }

private:
    std::vector<TPair<K, V>> Pairs;
};

struct FVector2D {
    FVector2D(double InX = 0, double InY = 0) : X(InX), Y(InY) {}
    double X, Y;
};

struct FVector {
    FVector() = default;
    FVector(double InX, double InY, double InZ) : X(InX), Y(InY), Z(InZ) {}
    double operator[](int32 Axis) const { return Axis == 0 ? X : Axis == 1 ? Y : Z; }
    double X, Y, Z;
};

struct FVector4 {
    explicit FVector4(double InX, double InY, double InZ, double InW) : X(InX), Y(InY), Z(InZ), W(InW) {}
    double operator[](int32 Axis) const { return Axis == 3 ? W : FVector(X, Y, Z)[Axis]; }
    double X, Y, Z, W;
};

struct FIntVector {
    FIntVector(int32 InX, int32 InY, int32 InZ) : X(InX), Y(InY), Z(InZ) {}
    int32 X, Y, Z;
};

struct FMath {
    template <class T> static T Min(T A, T B) { return A < B ? A : B; }
    template <class T> static T Max(T A, T B) { return A < B ? B : A; }
};

struct FMemory {
    static void* Memcpy(void* To, const void* From, size_t Count) { return std::memcpy(To, From, Count); }
};

struct FFileHelper {
    static bool SaveArrayToFile(TArrayView<const uint8> Array, const TCHAR* Filename) {
        std::FILE* File = std::fopen(TCHAR_TO_UTF8(Filename), "wb");
        return File && (std::fwrite(Array.Data, 1, static_cast<size_t>(Array.Count), File), std::fclose(File) == 0);
    }

    static bool SaveStringToFile(const FString& String, const TCHAR* Filename) {
        const std::string Bytes = TCHAR_TO_UTF8(*String);
        return SaveArrayToFile({reinterpret_cast<const uint8*>(Bytes.data()), static_cast<int32>(Bytes.size())}, Filename);
    }

    static bool LoadFileToString(FString& Result, const TCHAR* Filename) {
        std::FILE* File = std::fopen(TCHAR_TO_UTF8(Filename), "rb");
        if (!File) return false;
        std::wstring Text;
        for (int Byte = std::fgetc(File); Byte != EOF; Byte = std::fgetc(File)) Text += static_cast<TCHAR>(Byte);
        Result = Text.c_str();
        return std::fclose(File) == 0;
    }
};

// These take a name to have a dot only before its extension.
struct FPaths {
    static FString ProjectDir() { return L"Project"; }
    static FString ConvertRelativePathToFull(const FString& InPath) { return InPath; }

    static FString GetExtension(const FString& InPath) {
        const TCHAR* Dot = std::wcsrchr(*InPath, L'.');
        return Dot ? Dot + 1 : L"";
    }

    static FString SetExtension(const FString& InPath, const FString& InNewExtension) {
        const std::wstring Path = *InPath;
        return (Path.substr(0, Path.rfind(L'.')) + L"." + *InNewExtension).c_str();
    }

    static bool FileExists(const FString& InPath) {
        std::FILE* File = std::fopen(TCHAR_TO_UTF8(*InPath), "rb");
        return File && std::fclose(File) == 0;
    }
};

inline void ParallelFor(int32 Num, const std::function<void(int32)>& Body) {
    std::vector<std::thread> Threads;
    for (int32 Index = 0; Index < Num; ++Index) Threads.emplace_back(Body, Index);
    for (std::thread& Thread : Threads) Thread.join();
}

#include "Engine.h"
