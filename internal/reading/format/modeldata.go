package format

import (
	"errors"

	"example.com/hiersched/internal/reading/format/jsondoc"
	"example.com/hiersched/internal/reading/format/modeldata"
	"example.com/hiersched/internal/reading/source"
)

// decodeModelData reads the data of MiniZinc or AMPL, by way of the same data in JSON.
func decodeModelData(f file, req source.Request) error {
	converted, err := modeldata.JSON(f.unfenced())
	if err != nil {
		return err
	}
	return decodeConverted(converted, f, req)
}

func decodeConverted(json string, f file, req source.Request) error {
	return jsondoc.Decode(json, jsondoc.Options{Key: f.Sheet, KeepIndexes: true}, req)
}

// decodeUnknown reads a file as model data if all of it is such, and otherwise as a table.
func decodeUnknown(f file, req source.Request) error {
	converted, modelErr := modeldata.JSON(f.unfenced())
	if modelErr == nil && f.Delimiter == 0 {
		return decodeConverted(converted, f, req)
	}
	// The title of a table may look like an assignment, so try it as a table. If that fails too, the error from
	// reading it as model data is the more useful one.
	err := decodeDelimited(f, req)
	if err != nil && modelErr != nil && !errors.Is(modelErr, modeldata.ErrOther) {
		return modelErr
	}
	return err
}
