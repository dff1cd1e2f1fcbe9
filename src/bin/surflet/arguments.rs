//! The command line.

use crate::bake::{Format, Projection};
use crate::images::{Channel, RawFormat};
use crate::numbers::{self, List, Named, Range};
use crate::sidecar::Size;
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::ffi::OsString;
use std::path::PathBuf;

/// Bakes noise recipes to images, heightmaps and volumes.
#[derive(Parser)]
#[command(version, after_help = "Example: surflet bake 'fbm(simplex(frequency: 0.01))' -o hills.png")]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Writes a recipe's values to a file
    Bake(Box<Bake>),
    /// Prints a recipe's canonical form, its bounds and its periods, or what is wrong with it
    Check(Recipe),
    /// Prints a shader that gives the same field
    Shader(Shader),
}

#[derive(Args)]
pub struct Recipe {
    /// A recipe file, the recipe itself, or - for standard input
    pub recipe: OsString,
    /// Replaces a number that the recipe names; may be repeated
    #[arg(long = "set", value_name = "NAME=NUMBER", value_parser = numbers::name_and_number)]
    pub overrides: Vec<Named<f64>>,
    /// Uses a field that the recipe names, in place of its result
    #[arg(long, value_name = "NAME")]
    pub field: Option<String>,
    /// A PNG or a raw heightmap for the recipe's image(NAME, ...); may be repeated
    #[arg(long = "image", value_name = "NAME=FILE", value_parser = numbers::name_and_file)]
    pub images: Vec<Named<PathBuf>>,
    /// The size of a raw image that is not square: WIDTHxHEIGHT, or WIDTHxHEIGHTxDEPTH
    #[arg(long = "image-size", value_name = "NAME=SIZE", value_parser = numbers::name_and_size)]
    pub image_sizes: Vec<Named<List<usize>>>,
    /// The format of a raw image whose name does not tell: r8, r16, r16-be or f32
    #[arg(long = "image-format", value_name = "NAME=FORMAT", value_parser = numbers::name_and_choice::<RawFormat>)]
    pub image_formats: Vec<Named<RawFormat>>,
    /// One channel of a PNG in place of its brightness: red, green, blue or alpha
    #[arg(long = "image-channel", value_name = "NAME=CHANNEL", value_parser = numbers::name_and_choice::<Channel>)]
    pub image_channels: Vec<Named<Channel>>,
}

#[derive(Args)]
pub struct Bake {
    #[command(flatten)]
    pub recipe: Recipe,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    /// By default png16 for .png, r16 for .r16 and .raw, r8 for .r8, and f32 for .f32
    #[arg(short, long)]
    pub format: Option<Format>,
    /// Writes up to four results as red, green, blue and alpha
    #[arg(long)]
    pub rgba: bool,
    /// Any 64-bit whole number
    #[arg(long, default_value = "0", value_parser = numbers::seed, allow_hyphen_values = true)]
    pub seed: u64,
    /// SIDE, WIDTHxHEIGHT, or WIDTHxHEIGHTxDEPTH for 3D noise; a side of 1 makes a slice
    #[arg(long, default_value = "512", value_parser = numbers::size)]
    pub size: List<usize>,
    /// The index of the first sample along each axis: sample i lies at (start + i) * step
    #[arg(long, value_name = "X,Y[,Z]", value_parser = numbers::start, allow_hyphen_values = true)]
    pub start: Option<List<i64>>,
    /// World units between samples: one number such as 0.5 or 1/256, or one an axis separated by x
    #[arg(long, default_value = "1", value_parser = numbers::step, allow_hyphen_values = true)]
    pub step: List<f64>,
    /// The recipe's `time`
    #[arg(long, default_value = "0", value_parser = numbers::real, allow_hyphen_values = true)]
    pub time: f64,
    /// Makes a flipbook: a count of frames, or COLUMNSxROWS
    #[arg(long, value_parser = numbers::frames)]
    pub frames: Option<Size>,
    /// The time that the frames span, from --time on
    #[arg(long, default_value = "1", requires = "frames", value_parser = numbers::real, allow_hyphen_values = true)]
    pub duration: f64,
    /// Reads the recipe on a sphere round the origin, for a planet or a sky
    #[arg(long, requires = "radius", conflicts_with_all = ["start", "step"])]
    pub projection: Option<Projection>,
    /// The radius of that sphere, in world units
    #[arg(long, requires = "projection", value_parser = numbers::real, allow_hyphen_values = true)]
    pub radius: Option<f64>,
    /// The values that become black and white, instead of the recipe's bounds; with --rgba, may be given for each result
    #[arg(long = "range", value_name = "LOW,HIGH", value_parser = numbers::range, allow_hyphen_values = true)]
    pub ranges: Vec<Range>,
    /// For normals and relief: the height in world units of a value of 1
    #[arg(long, default_value = "50", value_parser = numbers::single, allow_hyphen_values = true)]
    pub height_scale: f32,
    /// By default, or with 0, one for each core
    #[arg(long, value_parser = numbers::count)]
    pub threads: Option<usize>,
    /// Shows no progress
    #[arg(short, long)]
    pub quiet: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Language {
    /// For shader model 5, with wrappers for Unity's Shader Graph
    Hlsl,
    /// For GLSL ES 3.00, GLSL 3.30 and later
    Glsl,
    /// For WebGPU
    Wgsl,
}

#[derive(Args)]
pub struct Shader {
    #[command(flatten)]
    pub recipe: Recipe,
    #[arg(long, ignore_case = true)]
    pub language: Language,
    /// The function to call; every other name in the file starts with it
    #[arg(long, default_value = "field")]
    pub name: String,
    /// 1 to 4; by default 2, or else the fewest that the recipe serves
    #[arg(long, value_parser = numbers::count)]
    pub dimensions: Option<usize>,
    /// Any 64-bit whole number
    #[arg(long, default_value = "0", value_parser = numbers::seed, allow_hyphen_values = true)]
    pub seed: u64,
}
