#include "print/latex/latex.hpp"

#include <fmt/format.h>

#include "print/latex/boxes.hpp"
#include "print/latex/slides.hpp"
#include "print/latex_words.hpp"

namespace trios {
namespace {

// What fits the text of a plain article, and across a slide in \footnotesize.
constexpr uint32_t textColumns = 60;
// A fragment may end up on a slide.
constexpr uint32_t documentLines = 40;
constexpr uint32_t fragmentLines = 20;

// No macro has a parameter, since a # is an error in a Beamer frame, and in the argument of much else. Those
// that take arguments end in a command that does, or read them into a register.
constexpr std::string_view notationMacros =
    R"(% Made by Trios. Best with \usepackage{amssymb}. Define any of these macros first to change the notation.
\providecommand{\mstNil}{\mathbf{0}}
\providecommand{\mstOut}{{!}}
\providecommand{\mstIn}{{?}}
\providecommand{\mstDot}{{.}}
\providecommand{\mstSeq}{{;}}
\providecommand{\mstPar}{{\mid}\;}
\providecommand{\mstSelect}{\mathbin{\triangleleft}}
\providecommand{\mstBranch}{\mathbin{\triangleright}}
\providecommand{\mstNew}{\nu\,}
\providecommand{\mstRec}{\mu}
\providecommand{\mstLambda}{\lambda}
\providecommand{\mstThunkOpen}{\{\!\!\{}
\providecommand{\mstThunkClose}{\}\!\!\}}
\providecommand{\mstLinear}{{\ifdefined\multimap\multimap\else{-}\!{\circ}\fi}}
\providecommand{\mstShared}{{\rightarrow}}
\providecommand{\mstProc}{{\diamond}}
\providecommand{\mstEnd}{\mathtt{end}}
\providecommand{\mstPlus}{{\oplus}}
\providecommand{\mstWith}{\&}
\providecommand{\mstHasType}{\mathrel{\triangleright}}
\providecommand{\mstDual}{\overline}
\providecommand{\mstProp}{\ifdefined\mstColoured\expandafter\mstAccent\fi}
\providecommand{\mstKeyword}{\mathtt}
\providecommand{\mstLabel}{\textsf}
\providecommand{\mstType}{\textsf}
\providecommand{\mstString}{\texttt}
\providecommand{\mstCharacter}{U+\underline}
\providecommand{\mstIndent}{0.4em}
\providecommand{\mstLine}{\noindent\afterassignment\mstIndented\toks0=}
\providecommand{\mstIndented}{\hspace*{\dimexpr\mstIndent*\the\toks0\relax}\afterassignment\mstFormula\toks0=}
\providecommand{\mstFormula}{\mbox{$\the\toks0\strut$}\par}
\providecommand{\mstStep}{\medskip\noindent$\longrightarrow$\quad\mstLine{0}}
\providecommand{\mstNote}{\smallskip\mstLine{0}}
\providecommand{\mstRedex}{\underline}
\providecommand{\mstAccent}{\textcolor[HTML]{A83812}}
\ifdefined\insertframenumber\providecommand{\mstColoured}{}\fi
)";

constexpr std::string_view proofMacros = R"(\providecommand{\mstRule}{\afterassignment\mstRuleName\toks0=}
\providecommand{\mstRuleName}{\rlap{\,\smash{\lower1.3ex\hbox{\footnotesize\bfseries\the\toks0}}}}
\providecommand{\mstBelow}{\rule{0pt}{2.5ex}}
\providecommand{\mstGap}{\hspace{3.4em}}
)";

constexpr std::string_view pictureMacros = R"(% Needs \usepackage{tikz}.
\providecolor{mstAccent}{HTML}{A83812}
\providecommand{\mstColoured}{}
)";

constexpr std::string_view sessionMacros = R"(\providecommand{\mstBlue}{\textcolor[HTML]{1A56A8}}
\providecommand{\mstGreen}{\textcolor[HTML]{0B6A4E}}
\providecommand{\mstViolet}{\textcolor[HTML]{7A35A3}}
\providecommand{\mstTeal}{\textcolor[HTML]{0A6377}}
\providecommand{\mstPink}{\textcolor[HTML]{9C2468}}
)";

constexpr std::string_view articlePreamble = "\\documentclass{article}\n\\usepackage{amssymb}\n";

// The colours are those of web/styles/tokens.css. A line that is too long is narrowed, and keeps its height.
constexpr std::string_view deckPreamble = R"(\documentclass[aspectratio=169,10pt]{beamer}
\usefonttheme{serif}
\beamertemplatenavigationsymbolsempty
\setbeamersize{text margin left=6mm,text margin right=6mm}
\definecolor{mstSheet}{HTML}{FFFDF8}
\definecolor{mstInk}{HTML}{1F1C18}
\definecolor{mstSoft}{HTML}{5C554A}
\definecolor{mstMark}{HTML}{FDF0BD}
\setbeamercolor{normal text}{fg=mstInk,bg=mstSheet}
\setbeamertemplate{frametitle}{\vskip7pt\color{mstInk}\large\bfseries\strut\insertframetitle\par\vskip-10pt}
\DeclareMathSizes{10}{10}{8}{8}
\DeclareMathSizes{10.95}{10.95}{8}{8}
\DeclareMathSizes{12}{12}{9}{8}
\DeclareMathSizes{14.4}{14.4}{10}{8}
\newsavebox{\mstBox}
\newcommand{\mstSize}[2]{\fontsize{#1}{#2}\selectfont\lineskiplimit=-\maxdimen}
\newcommand{\mstFit}[1]{\sbox{\mstBox}{#1}%
  \ifdim\wd\mstBox>\linewidth\resizebox{\linewidth}{\height}{\usebox{\mstBox}}\else\usebox{\mstBox}\fi}
\newcommand{\mstLine}[2]{\noindent\mstFit{\hspace*{\dimexpr\mstIndent*#1\relax}$#2\strut$}\par}
\newcommand{\mstBlank}{\mstLine{0}{}}
\newcommand{\mstMore}[1]{\mstLine{2}{\textcolor{mstSoft}{\cdots\mbox{\small\itshape\ #1 more}}}}
\newcommand{\mstFresh}{\noindent\llap{\color[HTML]{22682F}\vrule width 2pt height 0.7\baselineskip depth 0.3\baselineskip\hskip3pt}}
\newcommand{\mstRedex}[1]{{\fboxsep=0pt\colorbox{mstMark}{\underline{\rule[-0.15em]{0pt}{0.95em}\raisebox{0pt}[\height][\dimexpr\depth-0.1em]{$#1$}}}}}
\newcommand{\mstCaption}[1]{{\fontsize{10.95}{15}\selectfont\mstLine{0}{#1}}}
\newcommand{\mstPane}[3]{\parbox[t]{#1\textwidth}{\lineskiplimit=-\maxdimen{\small\itshape\color{mstSoft}\strut#2\par}#3}}
\newcommand{\mstPlate}[1]{{\lineskiplimit=0pt\lineskip=0.8\baselineskip\centering\leavevmode\mstFit{#1}\par}}
\newcommand{\mstKeyword}{\mathbf}
\newcommand{\mstLabel}{\textrm}
\newcommand{\mstType}{\textrm}
\newcommand{\mstEnd}{\mathbf{end}}
)";

bool isDrawn(const Output& output) { return !output.tree.empty() || !output.chart.messages.empty(); }

std::string macrosFor(std::span<const Output> outputs, bool drawn, Wrap wrap) {
  std::string out(notationMacros);
  if (std::any_of(outputs.begin(), outputs.end(), [](const Output& output) { return !output.proof.empty(); }))
    out += proofMacros;
  if (drawn) out += pictureMacros;
  if (drawn || wrap == Wrap::Beamer) out += sessionMacros;
  return out;
}

std::string flowingText(const Output& output, uint32_t tallest) {
  std::string out = "\\begin{flushleft}\\ifdefined\\insertframenumber\\footnotesize\\fi\n";
  for (const latex::Box& box : latex::boxesOf(output, {textColumns, tallest}))
    out += fmt::format("\\medskip\\noindent\\hfil{}\\par\n", box.tex);
  for (const Output::Block& block :
       output.proof.empty() ? std::span(output.blocks) : std::span<const Output::Block>{}) {
    const char* command = output.isChain && !block.isRemark() ? "mstStep" : "mstNote";
    for (const latex::SetLine& line : latex::setLines(latex::breakable(block.caption), textColumns - 4))
      out += fmt::format("\\{}{{{}}}\\nopagebreak\n", std::exchange(command, "mstLine{2}"), line.math);
    for (const latex::SetLine& line : latex::setLines(block.body, textColumns))
      out += latex::lineCommand(line);
  }
  return out + "\\mbox{}\n\\end{flushleft}\n";
}

std::string bodyOf(const Output& output, Wrap wrap) {
  switch (wrap) {
    case Wrap::Fragment: return flowingText(output, fragmentLines);
    case Wrap::Beamer: return latex::frames(output);
    case Wrap::Document: break;
  }
  return fmt::format("\\section*{{{}}}\n{}", latexText(output.title), flowingText(output, documentLines));
}

}  // namespace

std::string renderLatex(std::span<const Output> outputs, Wrap wrap) {
  const bool drawn = std::any_of(outputs.begin(), outputs.end(), isDrawn);
  const std::string macros = macrosFor(outputs, drawn, wrap);
  std::string body;
  for (const Output& output : outputs) body += bodyOf(output, wrap);
  if (wrap == Wrap::Fragment) return macros + body;
  return fmt::format("{}{}{}\\begin{{document}}\n{}\\end{{document}}\n",
                     wrap == Wrap::Beamer ? deckPreamble : articlePreamble,
                     drawn ? "\\usepackage{tikz}\n" : "", macros, body);
}

}  // namespace trios
