package main

import "github.com/spf13/cobra"

func almaCommand() *cobra.Command { return &cobra.Command{Use: "alma"} }
