//! The spec table: what the pages say, reconciled.

use std::collections::BTreeMap;

use crate::Formula;

/// Every enum that a set of pages defines.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The enums, by API and then by kind.
    pub enums: Vec<Enum>,
    /// OpenGL's factors, operations and logic operations, from the supplement.
    pub opengl: Vec<OpenGlConstant>,
}

/// One C enum, such as `D3DBLEND`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Enum {
    /// The C name.
    pub name: String,
    /// The API that defines it.
    pub api: Api,
    /// What its constants are.
    pub kind: EnumKind,
    /// The English description, as plain text.
    pub description: String,
    /// The address of Microsoft's page.
    pub url: String,
    /// The constants, by value. `FORCE_DWORD` is not among them.
    pub constants: Vec<Constant>,
}

/// One constant of an [`Enum`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constant {
    /// The C name: the enum's name, an underscore and the rest.
    pub name: String,
    /// The number.
    pub value: u32,
    /// What it computes. A write mask has no formula.
    pub formula: Option<Formula>,
    /// The English description, as plain text with a blank line between paragraphs.
    pub description: String,
    /// Translated descriptions by locale, such as `de-DE`.
    pub translations: BTreeMap<String, String>,
    /// Where it may be used.
    pub availability: Availability,
}

/// The limits on using a [`Constant`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Availability {
    /// The page marks it obsolete.
    pub obsolete: bool,
    /// Only Direct3D 9Ex has it.
    pub d3d9ex_only: bool,
    /// It is valid only as a source factor.
    pub source_only: bool,
    /// The capability that a device must report, such as `D3DPBLENDCAPS_BLENDFACTOR`.
    pub capability: Option<String>,
}

/// An OpenGL constant, which matches the Direct3D constants that have its formula.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OpenGlConstant {
    /// The C name, such as `GL_SRC_ALPHA`.
    pub name: String,
    /// The number.
    pub value: u32,
    /// What it computes.
    pub formula: Formula,
}

/// A version of Direct3D.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Api {
    /// Direct3D 9 and 9Ex.
    D3d9,
    /// Direct3D 10 and 10.1.
    D3d10,
    /// Direct3D 11 and 11.1.
    D3d11,
    /// Direct3D 12.
    D3d12,
}

/// What the constants of an [`Enum`] are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum EnumKind {
    /// Blend factors.
    Factor,
    /// Blend operations.
    Operation,
    /// Flags that name the channels to write.
    WriteMask,
    /// Logic operations.
    LogicOperation,
}
