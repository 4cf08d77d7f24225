//! Formulas, in the normal form that the table holds.

/// What a constant computes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Formula {
    /// A blend factor.
    Factor(Tuple),
    /// A constant that sets both factors of its equation.
    FactorPair {
        /// The source factor.
        source: Tuple,
        /// The destination factor.
        destination: Tuple,
    },
    /// How the source and the destination are combined.
    Operation(Operation),
    /// A bitwise function of the source and the destination.
    Logic(Logic),
}

/// A factor's red, green, blue and alpha components.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Tuple(pub [Component; 4]);

/// One component of a factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Component {
    /// A single term.
    Term(Term),
    /// The smaller of two terms.
    Min(Term, Term),
}

/// The smallest part of a factor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Term {
    /// `0`
    Zero,
    /// `1`
    One,
    /// A channel of an input, such as `As`.
    Value(Input, Channel),
    /// One minus a channel of an input, such as `1 - As`.
    Inverse(Input, Channel),
}

/// A colour that a factor can read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Input {
    /// The pixel shader's first output: `Rs`.
    Source,
    /// The pixel shader's second output: `Rs1`.
    SecondSource,
    /// The render target: `Rd`.
    Destination,
    /// The blend constant: `Rc`.
    Constant,
}

/// A channel of a colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Channel {
    /// `R`
    Red,
    /// `G`
    Green,
    /// `B`
    Blue,
    /// `A`
    Alpha,
}

/// The formula of a blend operation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// `Source + Destination`
    Sum,
    /// `Source - Destination`
    SourceMinusDestination,
    /// `Destination - Source`
    DestinationMinusSource,
    /// `min(Source, Destination)`
    Minimum,
    /// `max(Source, Destination)`
    Maximum,
}

/// The formula of a logic operation, as its truth table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Logic {
    /// The result, indexed by the source bit and then the destination bit.
    pub results: [[bool; 2]; 2],
}
