// Stand-ins for Unreal's objects, tasks, textures and shader folders. CoreMinimal.h includes this.
#pragma once

#include <filesystem>
#include <future>

class IModuleInterface {
public:
    virtual ~IModuleInterface() = default;
    virtual void StartupModule() {}
};

struct FPropertyChangedEvent {};

class UObject {
public:
    // The header tool gives each class its own.
    using Super = UObject;
    virtual ~UObject() = default;
    FString GetName() const { return ObjectName; }
    virtual void PostLoad() {}
#if WITH_EDITOR
    virtual void PostEditChangeProperty(FPropertyChangedEvent&) {}
#endif

    // For the tests: Unreal has no such members.
    FString ObjectName = L"Object";
    std::shared_ptr<bool> Life = std::make_shared<bool>();
};

class UPackage : public UObject {};
class UDataAsset : public UObject {};
inline UPackage* GetTransientPackage() { return nullptr; }

inline std::vector<std::unique_ptr<UObject>> AllObjects;

enum EName { NAME_None };
enum EObjectFlags { RF_NoFlags, RF_Transient };

template <class T>
T* NewObject(UObject*, EName = NAME_None, EObjectFlags = RF_NoFlags) { return static_cast<T*>(AllObjects.emplace_back(new T).get()); }

template <class T>
using TObjectPtr = T*;

template <class T>
class TWeakObjectPtr {
public:
    explicit TWeakObjectPtr(T* InObject) : Object(InObject), Life(InObject->Life) {}
    T* Get() const { return Life.expired() ? nullptr : Object; }

private:
    T* Object;
    std::weak_ptr<bool> Life;
};

#define DECLARE_DYNAMIC_MULTICAST_DELEGATE_OneParam(Name, Type, Parameter) \
    struct Name {                                                          \
        std::function<void(Type)> Bound;                                   \
        void Broadcast(Type Parameter) const { Bound(Parameter); }         \
    }

// As in Kismet/BlueprintAsyncActionBase.h. In its older versions the context is not const.
class UBlueprintAsyncActionBase : public UObject {
public:
    virtual void Activate() {}
    virtual void RegisterWithGameInstance(UObject*) { bIsRegistered = true; }
    virtual void SetReadyToDestroy() { bIsRegistered = false; }
    bool bIsRegistered = false;
};

namespace ENamedThreads {
enum Type { GameThread, AnyBackgroundThreadNormalTask };
}

// Tasks wait until a test runs them. Like a TUniqueFunction, each need only be movable.
inline std::vector<std::packaged_task<void()>> WaitingTasks[2];

template <class Function>
void AsyncTask(ENamedThreads::Type Thread, Function Task) { WaitingTasks[Thread].emplace_back(std::move(Task)); }

enum EPixelFormat { PF_B8G8R8A8 = 2, PF_G8 = 3, PF_G16 = 4, PF_R32_FLOAT = 13 };
enum EBulkDataLockFlags { LOCK_READ_ONLY = 1, LOCK_READ_WRITE = 2 };
enum TextureCompressionSettings { TC_Default, TC_Normalmap };

struct FColor {
    FColor() = default;
    FColor(uint8 InR, uint8 InG, uint8 InB, uint8 InA = 255) : B(InB), G(InG), R(InR), A(InA) {}
    uint8 B, G, R, A;
};

struct FByteBulkData {
    void* Lock(uint32) { return Bytes.data(); }
    void Realloc(int64 Count) { Bytes.resize(static_cast<size_t>(Count)); }
    void Unlock() const {}
    std::vector<uint8> Bytes;
};

struct FTexture2DMipMap {
    int32 SizeX = 0, SizeY = 0, SizeZ = 0;
    FByteBulkData BulkData;
};

// It owns what is added.
template <class T>
class TIndirectArray {
public:
    void Add(T* Item) { Items.emplace_back(Item); }
    T& operator[](size_t Index) { return *Items.at(Index); }

private:
    std::vector<std::unique_ptr<T>> Items;
};

struct FTexturePlatformData {
    void SetNumSlices(int32) {}
    int32 SizeX = 0, SizeY = 0;
    EPixelFormat PixelFormat = PF_G8;
    TIndirectArray<FTexture2DMipMap> Mips;
};

class UTexture : public UObject {
public:
    ~UTexture() override { delete Data; }
    FTexturePlatformData** GetRunningPlatformData() { return &Data; }
    void UpdateResource() {}
    bool SRGB = true, bNotOfflineProcessed = false;
    TextureCompressionSettings CompressionSettings = TC_Default;

protected:
    FTexturePlatformData* Data = nullptr;
};

class UTexture2D : public UTexture {
public:
    static UTexture2D* CreateTransient(int32 SizeX, int32 SizeY, EPixelFormat Format) {
        UTexture2D* Texture = NewObject<UTexture2D>(nullptr);
        Texture->Data = new FTexturePlatformData();
        Texture->Data->Mips.Add(new FTexture2DMipMap());
        Texture->Data->Mips[0].BulkData.Realloc(SizeX * SizeY * (Format == PF_G8 ? 1 : Format == PF_G16 ? 2 : 4));
        return Texture;
    }
    FTexturePlatformData* GetPlatformData() { return Data; }
};

// As in the first Engine/VolumeTexture.h of Unreal 5, which has neither of those two functions.
class UVolumeTexture : public UTexture {};

struct IFileManager {
    static IFileManager& Get() { static IFileManager Only; return Only; }
    bool MakeDirectory(const TCHAR* Path, bool) { return std::filesystem::create_directories(Path) || std::filesystem::exists(Path); }
};

inline TMap<FString, FString> ShaderFolders;
inline const TMap<FString, FString>& AllShaderSourceDirectoryMappings() { return ShaderFolders; }
inline void FlushShaderFileCache() {}

// ShaderCore.cpp asserts both.
inline void AddShaderSourceDirectoryMapping(const FString& VirtualShaderDirectory, const FString& RealShaderDirectory) {
    check(std::filesystem::exists(*RealShaderDirectory) && !ShaderFolders.Contains(*VirtualShaderDirectory));
    ShaderFolders.Add(VirtualShaderDirectory, RealShaderDirectory);
}
