package ocr

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/sammelband/sammelband/internal/media/planar"
)

// ErrNeedsTesseract is wrapped by the errors that say what to install.
var ErrNeedsTesseract = errors.New("needs Tesseract")

// MaxSide is the longer side, in pixels, to which a scan should be reduced.
const MaxSide = 10_000

const pageTime = 15 * time.Minute

// CheckTesseract says what to install, unless Tesseract can read the languages.
func CheckTesseract(ctx context.Context, languages []string) error {
	list, err := tesseract(ctx, "--list-langs")
	if err != nil {
		return err
	}
	_, names, _ := strings.Cut(string(list), "\n")
	installed := strings.Fields(names)
	for _, language := range languages {
		if !slices.Contains(installed, language) {
			return fmt.Errorf("%w to know the language %q, and it knows only %s; use its codes, such as eng and deu, "+
				"and install what is lacking (apt install tesseract-ocr-CODE or brew install tesseract-lang)",
				ErrNeedsTesseract, language, cmp.Or(strings.Join(installed, ", "), "none"))
		}
	}
	return nil
}

// WriteScan writes grey pixels in the form that Tesseract reads soonest.
func WriteScan(w io.Writer, grey planar.Plane) error {
	out := bufio.NewWriterSize(w, 1<<18)
	fmt.Fprintf(out, "P5 %d %d 255\n", grey.Width, grey.Height)
	for y := range grey.Height {
		_, _ = out.Write(grey.Row(y)) // Flush reports it
	}
	return out.Flush()
}

// sureWord matches a word of which Tesseract is at least 70% sure.
var sureWord = regexp.MustCompile(`WC="0\.(?:[7-9]\d|100)" CONTENT="[^"]*(?:[\pL\pM\pN]{3}|\p{Han}|\p{Hangul})`)

// Recognise returns the text of the scan at path as ALTO. It returns none unless
// some word is sure, since the grain of any photograph can be read as letters.
func Recognise(ctx context.Context, path string, languages []string) ([]byte, error) {
	alto, err := tesseract(ctx, path, "stdout", "-l", strings.Join(languages, "+"), "-c", "tessedit_create_alto=1")
	switch {
	case err != nil:
		return nil, err
	case !isALTO(alto):
		return nil, fmt.Errorf("%w 4.1 or later, which writes ALTO", ErrNeedsTesseract)
	case !sureWord.Match(alto):
		return nil, nil
	}
	return ALTO.Publishable(alto), nil
}

func tesseract(ctx context.Context, args ...string) ([]byte, error) {
	program, err := exec.LookPath("tesseract")
	if err != nil {
		return nil, fmt.Errorf("%w, which is not on PATH; install it "+
			"(apt install tesseract-ocr, brew install tesseract or winget install UB-Mannheim.TesseractOCR)", ErrNeedsTesseract)
	}
	ctx, cancel := context.WithTimeoutCause(ctx, pageTime, fmt.Errorf("tesseract takes longer than the limit of %v", pageTime))
	defer cancel()
	cmd := exec.CommandContext(ctx, program, args...)
	// A page to each core is much faster than its own threads.
	cmd.Env = append(os.Environ(), "OMP_THREAD_LIMIT=1")
	out, err := cmd.Output()
	if ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		said := strings.Split(strings.TrimSpace(string(exit.Stderr)), "\n")
		return nil, fmt.Errorf("tesseract says: %s", cmp.Or(said[len(said)-1], exit.String()))
	}
	return out, err
}
