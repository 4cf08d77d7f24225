//! Advanced equations: a function `f` of the colours `Cs` and `Cd`, and the definitions it uses.

mod display;
mod link;
mod read;

use std::collections::BTreeMap;

use super::FormulaError::{self, Malformed};
use super::comparison::Comparison;
use super::parse::Parser;
use super::token::Token;

/// The name of the definition that is the equation.
pub(crate) const ENTRY: &str = "f";

/// An advanced equation. Every name in it is defined, and no definition uses itself.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Mix {
    /// `f`, which has no parameters and reads `cs` and `cd`.
    pub equation: Definition,
    /// What it uses, directly or not, by name.
    pub definitions: Vec<Definition>,
}

/// `name(parameters) = cases where bindings`. Names are in lower case.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Definition {
    /// What calls name it.
    pub name: String,
    /// The names of its arguments.
    pub parameters: Vec<String>,
    /// Named values, each of which may use those before it.
    pub bindings: Vec<(String, Value)>,
    /// In each channel, the first that holds gives the result.
    pub cases: Vec<Case>,
    /// The result where no case holds.
    pub otherwise: Value,
}

/// `result if left < right`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Case {
    /// The result where the comparison holds.
    pub result: Value,
    /// What is compared.
    pub sides: [Value; 2],
    /// `<`, `<=`, `>=` or `>`.
    pub comparison: Comparison,
}

/// A colour. Arithmetic goes channel by channel, and a number stands in all three.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// The bits of a finite `f32` that is not negative.
    Number(u32),
    /// A parameter, a binding, `cs` or `cd`.
    Name(String),
    /// `-value`
    Negative(Box<Value>),
    /// `+`, `-`, `*` or `/`, and its two sides.
    Arithmetic(char, Box<[Value; 2]>),
    /// `abs`, `sqrt`, `red`, `green` or `blue` of one value, or `min` or `max` of several.
    Function(&'static str, Vec<Value>),
    /// A call of a [`Definition`].
    Call(String, Vec<Value>),
}

impl Mix {
    /// Reads definitions with a `;` between each two, as `Display` writes them.
    pub(crate) fn parse(tokens: &[Token<'_>]) -> Result<Self, FormulaError> {
        let mut definitions = BTreeMap::new();
        for tokens in tokens.split(|token| token.is(";")) {
            let mut parser = Parser::new(tokens);
            let definition = Definition::read(&mut parser)?;
            parser.finish()?;
            if let Some(earlier) = definitions.insert(definition.name.clone(), definition) {
                return Err(defined_twice(&earlier.name));
            }
        }
        Self::link(&|name| definitions.get(name).cloned().map(Ok)).map_err(|(_, error)| error)
    }
}

impl Value {
    /// How tightly it binds. An operand that binds less than its operator needs parentheses, and so
    /// does a right one that binds as much, since floats are not associative.
    pub fn precedence(&self) -> u8 {
        match self {
            Self::Arithmetic('+' | '-', _) => 0,
            Self::Arithmetic(..) => 1,
            _ => 2,
        }
    }

    /// Its operands or arguments.
    pub fn parts(&self) -> &[Self] {
        match self {
            Self::Number(_) | Self::Name(_) => &[],
            Self::Negative(inner) => std::slice::from_ref(inner),
            Self::Arithmetic(_, sides) => &sides[..],
            Self::Function(_, arguments) | Self::Call(_, arguments) => arguments,
        }
    }
}

pub(crate) fn defined_twice(name: &str) -> FormulaError {
    Malformed(format!("`{name}` is defined twice"))
}
